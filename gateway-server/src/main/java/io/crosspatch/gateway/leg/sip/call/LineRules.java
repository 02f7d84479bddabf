package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.leg.sip.auth.Credentials;
import io.crosspatch.gateway.leg.sip.sdp.MediaRules;
import io.crosspatch.gateway.patch.Marks;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The signalling of one leg. The configuration's keys of the same names explain each part.
 *
 * @param extension what callers dial; empty for a leg that only dials out
 */
public record LineRules(
        String patch, String leg, String extension, MediaRules media, Callers callers, Outward outward) {
    /** How calls to the leg are treated. */
    public record Callers(
            int maxCalls, Duration answerDelay, @Nullable Secret pin, Map<String, Integer> radioIds) {
        private static final int MAX_RADIO_ID = 0xFF_FFFF;

        /** With no table, a number that could be a radio ID is one. */
        int radioIdOf(String number) {
            if (!radioIds.isEmpty()) {
                return radioIds.getOrDefault(number, Marks.UNKNOWN);
            }
            return number.matches("\\d{1,8}") && Integer.parseInt(number) <= MAX_RADIO_ID
                    ? Integer.parseInt(number)
                    : Marks.UNKNOWN;
        }
    }

    /** What the leg does by itself. */
    public record Outward(
            @Nullable SipUri register,
            Duration registerExpires,
            @Nullable SipUri dial,
            @Nullable SipUri proxy,
            @Nullable Credentials credentials) {}

    /** How logs name the leg. */
    String name() {
        return patch + "/" + leg;
    }
}
