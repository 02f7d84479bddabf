package io.crosspatch.gateway.server;

import static io.crosspatch.gateway.config.Types.duration;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.ListOf;
import io.crosspatch.gateway.config.Section;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.config.Variants;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.logging.Logs;
import io.crosspatch.gateway.patch.FloorRules;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The shape of a configuration: the gateway, its patches, and their legs. */
public final class GatewayKeys {
    static final int MAX_PATCHES = 20_000;

    public static final Key<String> NAME =
            Key.required("name", Types.text(64), "The name in metrics and logs; no two in one list may be the same.");
    public static final Key<Protocol> PROTOCOL = Key.required(
            "protocol", Types.choice(Protocols.ALL, Protocol::name), "Decides which further keys the leg has.");
    public static final Key<List<Settings>> LEGS =
            Key.required("legs", new ListOf<>(leg(), 256), "The connections that hear each other.");

    private static final Key<Duration> HANG_TIME = Key.withDefault(
            "hang-time", duration("0ms", "60s"), "500ms", "How long the floor is kept for the last talker's leg.");
    private static final Key<Duration> TALK_TIMEOUT = Key.withDefault(
            "talk-timeout",
            duration("1s", "24h"),
            "180s",
            "The longest transmission. Its talker is cut off, and barred until the key is released.");
    private static final Key<Duration> BREAK_IN = Key.withDefault(
            "break-in",
            duration("0ms", "24h"),
            "10s",
            "After this long, a transmission begun by voice detection yields to a keyed one of the same priority.");

    static final Key<Integer> SHARD = Key.optional(
            "shard",
            Types.integer(0, Shard.MAX_COUNT - 1),
            "The gateway that runs the patch under `serve --shard`; by default, a hash of its name chooses.");

    public static final Section PATCH =
            Section.of(NAME, LEGS, HANG_TIME, TALK_TIMEOUT, BREAK_IN, RecordKeys.RECORD, SHARD);

    public static final Key<List<Settings>> PATCHES =
            Key.required("patches", new ListOf<>(PATCH, MAX_PATCHES), "The talkgroups. They share nothing.");
    public static final Key<InetSocketAddress> HTTP =
            Key.optional("http", Types.LOCAL_ADDRESS, "Where to serve HTTP. Without it there is no HTTP server.");
    public static final Key<Integer> MEDIA_THREADS = Key.optional(
            "media-threads", Types.integer(1, 256), "The number of event loops; by default, one for each processor.");
    public static final Key<Duration> DRAIN_TIME = Key.withDefault(
            "drain-time",
            duration("0ms", "10m"),
            "0s",
            "How long transmissions in progress may go on after SIGTERM, while `/readyz` answers 503.");

    public static final Section ROOT = root();

    private GatewayKeys() {}

    private static Variants leg() {
        List<Key<?>> common = new ArrayList<>(List.of(NAME, PROTOCOL));
        common.addAll(LegKeys.COMMON);
        Map<String, List<Key<?>>> byProtocol = new LinkedHashMap<>();
        Protocols.ALL.forEach(protocol -> byProtocol.put(protocol.name(), protocol.legKeys()));
        return new Variants(PROTOCOL, common, byProtocol);
    }

    private static Section root() {
        List<Key<?>> keys = new ArrayList<>(List.of(PATCHES, MEDIA_THREADS, DRAIN_TIME, HTTP));
        keys.addAll(HttpKeys.ALL);
        keys.addAll(List.of(RecordKeys.RECORDS, Logs.FORMAT, Logs.LEVEL));
        Protocols.ALL.forEach(protocol -> keys.addAll(protocol.gatewayKeys()));
        return new Section(keys);
    }

    /** The numbers that reach a patch: the {@code extension} of each leg whose protocol has that key. */
    public static List<String> extensions(Settings patch) {
        return patch.get(LEGS).stream()
                .flatMap(leg -> leg.get(PROTOCOL).legKeys().stream()
                        .filter(key -> key.name().equals("extension"))
                        .flatMap(key -> leg.find(key).map(String::valueOf).stream()))
                .toList();
    }

    public static FloorRules floorRules(Settings patch) {
        return new FloorRules(patch.get(HANG_TIME), patch.get(TALK_TIMEOUT), patch.get(BREAK_IN));
    }
}
