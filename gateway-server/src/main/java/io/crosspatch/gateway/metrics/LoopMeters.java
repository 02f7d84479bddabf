package io.crosspatch.gateway.metrics;

import io.crosspatch.gateway.net.MediaLoop;
import io.crosspatch.gateway.server.Capacity;
import io.crosspatch.gateway.server.Gateway;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;

/** The meters of each media loop. */
final class LoopMeters {
    private LoopMeters() {}

    static void register(Gateway gateway, MeterRegistry registry) {
        List<MediaLoop> loops = gateway.loops();
        for (int i = 0; i < loops.size(); i++) {
            MediaLoop loop = loops.get(i);
            String number = Integer.toString(i);
            Gauge.builder("crosspatch.loop.load", gateway.capacity(loop), Capacity::load)
                    .description(
                            "The share of the loop's time that its transmissions need; new ones are refused at 0.8")
                    .tag("loop", number)
                    .register(registry);
            FunctionCounter.builder("crosspatch.loop.cpu.seconds", loop, each -> (double) each.cpuNanos() / 1e9)
                    .description("Processor time that the loop has used")
                    .tag("loop", number)
                    .register(registry);
            FunctionCounter.builder("crosspatch.loop.allocated.bytes", loop, each -> (double) each.allocatedBytes())
                    .description("Memory that the loop has allocated")
                    .tag("loop", number)
                    .register(registry);
        }
    }
}
