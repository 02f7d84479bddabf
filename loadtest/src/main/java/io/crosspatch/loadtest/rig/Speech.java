package io.crosspatch.loadtest.rig;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Transcoder;
import io.crosspatch.gateway.cli.Values;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.InputFile;
import io.crosspatch.gateway.stream.BitErrors;
import io.crosspatch.gateway.stream.Faults;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Recordings in memory, as the blocks of any format. */
public final class Speech {
    public static final Format PCM = Formats.named("pcm");

    /** An hour of samples. */
    private static final int MAX_BYTES = 60_000_000;

    private static final String BUNDLED = "/io/crosspatch/gateway/demo/";

    private Speech() {}

    /** A file's speech, or else the demo's two P25 transmissions. Frames of the same codec are kept as they are. */
    public static List<byte[]> blocks(@Nullable Path file, Format format) {
        List<byte[]> blocks = new ArrayList<>();
        if (file != null) {
            read(InputFile.open(file, FormatChoice.BY_EXTENSION), format, blocks);
        } else {
            for (String clip : List.of("librivox-1.imbe", "librivox-2.imbe")) {
                InputStream bytes = Objects.requireNonNull(Speech.class.getResourceAsStream(BUNDLED + clip));
                read(InputFile.open(bytes, Path.of(clip), FormatChoice.BY_EXTENSION), format, blocks);
            }
        }
        // Only whole blocks can be repeated end to end.
        blocks.removeIf(block -> format.codec().bytesPerSample() > 0 && block.length < format.maxBlockBytes());
        Values.require(
                blocks.size() * (long) blockSamples(format) >= Codec.SAMPLE_RATE / 2,
                file + " is too short; give at least half a second of speech");
        return blocks;
    }

    private static void read(InputFile input, Format format, List<byte[]> blocks) {
        try (input) {
            input.forEachRemaining(transmission -> transmission.transcode(format, (block, offset, length) -> {
                Values.require(
                        blocks.size() < MAX_BYTES / format.maxBlockBytes(),
                        "the speech is too long to hold in memory; give a shorter file");
                blocks.add(Arrays.copyOfRange(block, offset, offset + length));
            }));
        }
    }

    public static int blockSamples(Format format) {
        return format.framesPerBlock() * format.codec().frameSamples();
    }

    public static byte[] join(List<byte[]> blocks) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        blocks.forEach(joined::writeBytes);
        return joined.toByteArray();
    }

    /** Converts a stream of blocks. */
    public static List<byte[]> convert(List<byte[]> blocks, Format from, Format to) {
        List<byte[]> converted = new ArrayList<>();
        Transcoder transcoder = new Transcoder(
                from, to, (block, offset, length) -> converted.add(Arrays.copyOfRange(block, offset, offset + length)));
        blocks.forEach(block -> transcoder.write(block, 0, block.length));
        transcoder.finish();
        return converted;
    }

    public static short[] samples(List<byte[]> blocks, Format format) {
        byte[] pcm = join(convert(blocks, format, PCM));
        short[] samples = new short[pcm.length / Short.BYTES];
        ByteBuffer.wrap(pcm).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
        return samples;
    }

    /** Flips this share of the bits, in place. */
    public static void damage(List<byte[]> blocks, Format format, double share, long seed) {
        BitErrors errors = new BitErrors(format, Faults.radio(share, 0, seed));
        blocks.forEach(block -> errors.damage(block, 0, block.length));
    }
}
