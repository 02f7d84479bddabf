package io.crosspatch.gateway.leg.sip;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.Protocol;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Starts SIP when a configuration first has a {@code sip} section, and not before. */
final class SipDriver implements Protocol.Driver {
    private @Nullable MeterRegistry registry;
    private volatile @Nullable SipService service;

    @Override
    public void measure(MeterRegistry newRegistry) {
        registry = newRegistry;
    }

    @Override
    public void configure(Settings gateway) throws IOException {
        Settings sip = gateway.find(SipKeys.SIP).orElse(null);
        SipService running = service;
        if (running == null && sip != null) {
            running = new SipService(sip, registry != null ? registry : new SimpleMeterRegistry());
            service = running;
        }
        if (running != null && sip != null) {
            running.serve(sip);
        } else if (running != null) {
            running.suspend();
        }
    }

    @Override
    public Leg open(LegContext context) {
        return Objects.requireNonNull(service).open(context);
    }

    @Override
    public void close() {
        SipService running = service;
        if (running != null) {
            running.close();
        }
    }
}
