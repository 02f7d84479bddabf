package io.crosspatch.gateway.server;

import static io.crosspatch.gateway.server.GatewayKeys.NAME;
import static io.crosspatch.gateway.server.GatewayKeys.SHARD;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** One of several gateways that divide the patches of one configuration. The first has index 0. */
public record Shard(int index, int count) {
    public static final int MAX_COUNT = 1024;
    /** A gateway on its own, which runs every patch whatever its {@code shard} key says. */
    public static final Shard WHOLE = new Shard(0, 1);

    private static final Pattern FORM = Pattern.compile("(?:[^/]*-)?(\\d{1,9})/(\\d{1,9})");

    public Shard {
        if (count < 1 || count > MAX_COUNT) {
            throw new IllegalArgumentException("the number of shards must be 1 to " + MAX_COUNT);
        }
        if (index < 0 || index >= count) {
            throw new IllegalArgumentException("there is no shard " + index + "; they are 0 to " + (count - 1));
        }
    }

    /** Reads {@code 2/4}, or the same with the name of a StatefulSet's pod: {@code crosspatch-2/4}. */
    public static Shard parse(String text) {
        Matcher form = FORM.matcher(text);
        if (text.startsWith("-") || !form.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a shard; write it as 2/4 or crosspatch-2/4");
        }
        return new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
    }

    /** The index of the shard that runs a patch, among as many as this is one of. */
    public int indexOf(Settings patch) {
        return count == 1 ? 0 : patch.find(SHARD).orElseGet(() -> byName(patch.get(NAME)));
    }

    /** The configuration with only this shard's patches. A patch that no shard would run is an error. */
    public GatewayConfig select(GatewayConfig config, Problems problems) throws ConfigException {
        for (Settings patch : config.patches()) {
            if (indexOf(patch) >= count) {
                problems.add(patch, SHARD, "no shard would run this patch; choose 0 to " + (count - 1));
            }
        }
        problems.throwIfAny();
        return config.withPatches(config.patches().stream()
                .filter(patch -> indexOf(patch) == index)
                .toList());
    }

    /**
     * Each name scores every shard and takes the best, so that a new shard takes patches from the others and none move
     * between those. Gateways of different releases must agree, so this may never change.
     */
    private int byName(String name) {
        CRC32 crc = new CRC32();
        crc.update(name.getBytes(StandardCharsets.UTF_8));
        int best = 0;
        for (int shard = 1; shard < count; shard++) {
            best = score(crc.getValue(), shard) > score(crc.getValue(), best) ? shard : best;
        }
        return best;
    }

    /** Mixes with the constants of SplitMix64. */
    private static long score(long nameHash, int shard) {
        long bits = nameHash << Integer.SIZE | shard;
        bits = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
        return bits ^ bits >>> 31;
    }
}
