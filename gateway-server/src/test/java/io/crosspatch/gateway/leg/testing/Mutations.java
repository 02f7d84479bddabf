package io.crosspatch.gateway.leg.testing;

import java.util.Arrays;
import java.util.Random;

/** Damages packets at random, from a seed. {@code -Dfuzz.rounds=100000} makes a long run. */
public final class Mutations {
    public static final int ROUNDS = Integer.getInteger("fuzz.rounds", 300);

    private Mutations() {}

    public static byte[] of(byte[] packet, Random random) {
        int length = switch (random.nextInt(6)) {
            case 0 -> random.nextInt(packet.length + 1);
            case 1 -> packet.length + random.nextInt(40);
            default -> packet.length;
        };
        byte[] damaged = Arrays.copyOf(packet, length);
        for (int hits = random.nextInt(4); hits > 0 && length > 0; hits--) {
            // Headers are short, and are where parsers go wrong.
            int at = random.nextInt(random.nextBoolean() ? length : Math.min(length, 36));
            damaged[at] = (byte) (random.nextBoolean() ? random.nextInt() : damaged[at] ^ (1 << random.nextInt(8)));
        }
        return damaged;
    }
}
