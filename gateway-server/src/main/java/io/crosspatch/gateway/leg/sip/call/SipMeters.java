package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.leg.sip.transport.Discard;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.jspecify.annotations.Nullable;

/** The counters of SIP. What concerns no leg has empty {@code patch} and {@code leg} labels. */
public record SipMeters(MeterRegistry registry) {
    enum Failure {
        /** A host was not allowed, and there are no users. */
        NETWORK,
        CREDENTIALS,
        PIN,
        /** A registrar, proxy or callee refused our own credentials. */
        OUTGOING
    }

    void call(@Nullable LineRules line, boolean incoming, CallResult result) {
        counter("calls", "Attempts to make a SIP call", line)
                .tags("direction", incoming ? "in" : "out", "result", Types.wordFor(result))
                .register(registry)
                .increment();
    }

    void hangUp(LineRules line, HangUp why) {
        count(counter("hangups", "Answered SIP calls that have ended", line), why);
    }

    void authenticationFailed(@Nullable LineRules line, Failure why) {
        count(counter("auth.failures", "Failed SIP authentications and PINs", line), why);
    }

    public void discarded(Discard why) {
        count(counter("discarded", "SIP messages and connections that were thrown away", null), why);
    }

    /** Makes the counters that alerts watch start at zero. */
    void announce(LineRules line) {
        counter("calls", "Attempts to make a SIP call", line)
                .tags(
                        "direction",
                        line.extension().isEmpty() ? "out" : "in",
                        "result",
                        Types.wordFor(CallResult.ANSWERED))
                .register(registry);
        counter("auth.failures", "Failed SIP authentications and PINs", null)
                .tag("reason", Types.wordFor(Failure.CREDENTIALS))
                .register(registry);
    }

    private void count(Counter.Builder counter, Enum<?> reason) {
        counter.tag("reason", Types.wordFor(reason)).register(registry).increment();
    }

    private static Counter.Builder counter(String name, String description, @Nullable LineRules line) {
        return Counter.builder("crosspatch.sip." + name)
                .description(description)
                .tags("patch", line == null ? "" : line.patch(), "leg", line == null ? "" : line.leg());
    }
}
