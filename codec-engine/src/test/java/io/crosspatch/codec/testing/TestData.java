package io.crosspatch.codec.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Speech and vectors for tests: those in the repository, and those that may only be read beside it. */
public final class TestData {
    private static final int WAV_HEADER_BYTES = 44;
    private static final Path SHARED = Path.of("../../shared");

    private TestData() {}

    /** Reads a test resource, such as {@code vectors/imbe/silence.imbe}. */
    public static byte[] bytes(String resource) {
        try (InputStream in = TestData.class.getResourceAsStream("/" + resource)) {
            if (in == null) {
                throw new IllegalArgumentException("no test resource " + resource);
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Finds a file that may not be redistributed, and skips the test where the reference material is absent. */
    public static Path sharedFile(String path) {
        assumeTrue(Files.isDirectory(SHARED), "the reference material is not beside the repository");
        return SHARED.resolve(path).toAbsolutePath().normalize();
    }

    /** Reads {@link #sharedFile}. */
    public static byte[] sharedBytes(String path) {
        try {
            return Files.readAllBytes(sharedFile(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads the clip {@code librivox-1} or {@code librivox-2}. */
    public static short[] speech(String clip) {
        return wavSamples(bytes("speech/" + clip + ".wav"));
    }

    /** The samples of a 16-bit WAV file with the plain 44-byte header. */
    public static short[] wavSamples(byte[] wav) {
        return samples(ByteBuffer.wrap(wav, WAV_HEADER_BYTES, wav.length - WAV_HEADER_BYTES));
    }

    /** The samples of little-endian 16-bit PCM. */
    public static short[] pcmSamples(byte[] pcm) {
        return samples(ByteBuffer.wrap(pcm));
    }

    private static short[] samples(ByteBuffer bytes) {
        short[] samples = new short[bytes.remaining() / 2];
        bytes.order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
        return samples;
    }
}
