package io.crosspatch.gateway.leg;

import static io.crosspatch.gateway.config.Types.BOOLEAN;
import static io.crosspatch.gateway.config.Types.decibels;
import static io.crosspatch.gateway.config.Types.duration;
import static io.crosspatch.gateway.config.Types.integer;

import io.crosspatch.gateway.config.IdTable;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.patch.IdMap;
import io.crosspatch.gateway.patch.LegRules;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The keys that every leg has, whatever its protocol, and some that several protocols use. */
public final class LegKeys {
    /** For a protocol's own list. */
    public static final Key<Integer> DSCP =
            Key.withDefault("dscp", integer(0, 63), "46", "The DSCP mark of sent packets; 46 is expedited forwarding.");

    public static final Key<Integer> PRIORITY = Key.withDefault(
            "priority", integer(-1000, 1000), "0", "A higher priority takes the floor from a lower one.");
    private static final Key<Boolean> LISTEN_ONLY =
            Key.withDefault("listen-only", BOOLEAN, "false", "The leg hears the patch, but is never heard.");
    private static final Key<Duration> GUARD_TIME = Key.withDefault(
            "guard-time",
            duration("0ms", "2s"),
            "400ms",
            "A transmission that begins this soon after we stop sending to the leg must also last this long.");
    private static final Key<Duration> HOLD_BACK = Key.withDefault(
            "hold-back",
            duration("0ms", "2s"),
            "0ms",
            "Speech to the leg follows the start by this much, while its network grants a channel.");
    private static final Key<Duration> PLAYOUT_DELAY = Key.withDefault(
            "playout-delay",
            duration("0ms", "1s"),
            "35ms",
            "The least time for which speech from the leg is buffered. It grows by itself with jitter.");
    private static final Key<Duration> BUFFER_LIMIT = Key.withDefault(
            "buffer-limit",
            duration("2s", "60s"),
            "3s",
            "The most speech from the leg that is buffered; beyond it the oldest is dropped.");
    private static final Key<Duration> END_TIMEOUT = Key.withDefault(
            "end-timeout",
            duration("100ms", "5s"),
            "400ms",
            "A transmission with no end marker is over when its frames have been missing for this long.");
    private static final Key<Double> VOICE_THRESHOLD = Key.withDefault(
            "voice-threshold", decibels(-70, -10), "-50", "The voice detector ignores anything quieter, in dBov.");
    private static final Key<Duration> PRE_ROLL = Key.withDefault(
            "pre-roll", duration("0ms", "1s"), "100ms", "Audio from before the voice was detected, sent with it.");
    private static final Key<Duration> VOICE_HANG = Key.withDefault(
            "voice-hang", duration("100ms", "10s"), "1s", "The pause that ends a transmission begun by voice.");
    private static final Key<Double> GAIN = Key.withDefault(
            "gain",
            decibels(-40, 40),
            "0",
            "Applied to speech from the leg, after level control and before a limiter.");
    private static final Key<Boolean> LEVEL_CONTROL = Key.withDefault(
            "level-control", BOOLEAN, "false", "Brings each of the leg's talkers towards -26 dBov, by up to 24 dB.");
    private static final Key<Map<Integer, Integer>> ID_MAP = Key.optional(
            "id-map",
            IdTable.TYPE,
            "The IDs under which other legs' talkers are sent to this leg. Without it, IDs pass unchanged.");
    private static final Key<Integer> FALLBACK_ID = Key.withDefault(
            "fallback-id",
            integer(1, 0xFF_FFFF),
            "999999",
            "Sent for a talker who is unknown, is missing from `id-map`, or has an ID too wide for the leg.");

    public static final List<Key<?>> COMMON = List.of(
            PRIORITY,
            LISTEN_ONLY,
            GUARD_TIME,
            HOLD_BACK,
            PLAYOUT_DELAY,
            BUFFER_LIMIT,
            END_TIMEOUT,
            VOICE_THRESHOLD,
            PRE_ROLL,
            VOICE_HANG,
            GAIN,
            LEVEL_CONTROL,
            ID_MAP,
            FALLBACK_ID);

    /** The keys that can change while a leg stays open. */
    public static final List<Key<?>> OF_IDS = List.of(ID_MAP, FALLBACK_ID);

    private LegKeys() {}

    public static LegRules rules(Settings leg) {
        return new LegRules(
                new LegRules.Turn(leg.get(PRIORITY), leg.get(LISTEN_ONLY), leg.get(GUARD_TIME), leg.get(HOLD_BACK)),
                new LegRules.Buffering(leg.get(PLAYOUT_DELAY), leg.get(BUFFER_LIMIT), leg.get(END_TIMEOUT)),
                new LegRules.Voice(leg.get(VOICE_THRESHOLD), leg.get(PRE_ROLL), leg.get(VOICE_HANG)),
                new LegRules.Level(leg.get(GAIN), leg.get(LEVEL_CONTROL)),
                ids(leg));
    }

    public static IdMap ids(Settings leg) {
        return new IdMap(leg.find(ID_MAP).orElse(Map.of()), leg.get(FALLBACK_ID));
    }
}
