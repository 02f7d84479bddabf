package io.crosspatch.gateway.metrics;

import io.crosspatch.gateway.patch.PatchObserver;
import io.crosspatch.gateway.server.Gateway;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/** All metrics of one gateway. */
public final class GatewayMetrics implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    /** Watches a gateway that has no patches yet. */
    public GatewayMetrics(Gateway gateway) {
        gateway.measureProtocols(registry);
        registry.getPrometheusRegistry().register(new LegCollector(gateway));
        Timer processing = histogram(
                "crosspatch.processing",
                "Time to decode and encode one 20 or 30 ms step of a transmission",
                LongStream.of(25, 50, 100, 200, 500, 1000, 2000, 5000, 20_000));
        Timer lateness = histogram(
                "crosspatch.playout.lateness",
                "How long after its due time a packet left",
                LongStream.of(1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000));
        PatchObserver timing = new PatchObserver() {
            @Override
            public void processed(long nanos) {
                processing.record(nanos, TimeUnit.NANOSECONDS);
            }

            @Override
            public void sent(long latenessNanos) {
                lateness.record(latenessNanos, TimeUnit.NANOSECONDS);
            }
        };
        gateway.addListener(patch -> patch.loop().execute(() -> patch.patch().addObserver(timing)));
    }

    private Timer histogram(String name, String description, LongStream bucketMicros) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(bucketMicros
                        .mapToObj(micros -> Duration.of(micros, ChronoUnit.MICROS))
                        .toArray(Duration[]::new))
                .register(registry);
    }

    /** The Prometheus text format. */
    public String scrape() {
        return registry.scrape();
    }

    @Override
    public void close() {
        registry.close();
    }
}
