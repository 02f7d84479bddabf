package io.crosspatch.codec.testing;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Random;

/** Finds a vector wherever it is kept, hashes it or damages it. */
public final class Vectors {
    private Vectors() {}

    /** Reads {@code vectors/PATH} from the repository if it is there, and otherwise as {@link TestData#sharedBytes}. */
    public static byte[] read(String path) {
        String resource = "vectors/" + path;
        return Vectors.class.getResource("/" + resource) != null
                ? TestData.bytes(resource)
                : TestData.sharedBytes(resource);
    }

    /** Flips each bit with this probability. */
    public static void flipBits(byte[] bytes, double bitErrorRate, Random random) {
        for (int bit = 0; bit < bytes.length * Byte.SIZE; bit++) {
            if (random.nextDouble() < bitErrorRate) {
                bytes[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
            }
        }
    }

    /** The hash that stands for a long expected output. */
    public static String sha256(byte[] bytes) throws NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    }
}
