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
        calls(line, incoming, result).increment();
    }

    void hangUp(LineRules line, HangUp why) {
        byReason(counter("hangups", "Answered SIP calls that have ended", line), why)
                .increment();
    }

    void authenticationFailed(@Nullable LineRules line, Failure why) {
        failures(line, why).increment();
    }

    public void discarded(Discard why) {
        byReason(counter("discarded", "SIP messages and connections that were thrown away", null), why)
                .increment();
    }

    /** Makes the counters that alerts watch start at zero. */
    void announce(LineRules line) {
        calls(line, !line.extension().isEmpty(), CallResult.ANSWERED);
        failures(null, Failure.CREDENTIALS);
    }

    private Counter calls(@Nullable LineRules line, boolean incoming, CallResult result) {
        return counter("calls", "Attempts to make a SIP call", line)
                .tags("direction", incoming ? "in" : "out", "result", Types.wordFor(result))
                .register(registry);
    }

    private Counter failures(@Nullable LineRules line, Failure why) {
        return byReason(counter("auth.failures", "Failed SIP authentications and PINs", line), why);
    }

    private Counter byReason(Counter.Builder counter, Enum<?> reason) {
        return counter.tag("reason", Types.wordFor(reason)).register(registry);
    }

    private static Counter.Builder counter(String name, String description, @Nullable LineRules line) {
        return Counter.builder("crosspatch.sip." + name)
                .description(description)
                .tags("patch", line == null ? "" : line.patch(), "leg", line == null ? "" : line.leg());
    }
}
