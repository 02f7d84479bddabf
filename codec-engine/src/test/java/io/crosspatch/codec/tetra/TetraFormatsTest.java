package io.crosspatch.codec.tetra;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.codec.testing.Allocations;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TetraFormatsTest {
    private final Format packed = Formats.named("tetra");
    private final Format serial = Formats.named("cod");
    private final byte[] packedFile = Arrays.copyOf(TestData.bytes("vectors/tetra/librivox-1.tetra"), 60 * 18);
    private final byte[] serialFile = TestData.bytes("vectors/tetra/speech-clean.cod");

    @Test
    void bothFormatsHoldTheSameBits() {
        assertThat(Streams.pack(serial, Streams.unpack(packed, packedFile))).isEqualTo(serialFile);
        assertThat(Streams.pack(packed, Streams.unpack(serial, serialFile))).isEqualTo(packedFile);
    }

    @Test
    void serialFilesKeepBadFramesAndTheirBits() {
        byte[] file = TestData.bytes("vectors/tetra/bfi-patterns.cod");
        List<Frame> frames = Streams.unpack(serial, file);

        assertThat(frames).anyMatch(Frame::isBad);
        assertThat(Streams.pack(serial, frames)).isEqualTo(file);
    }

    @Test
    void serialReaderTakesAnyFlagAsBadAndOnlyOneAsOne() {
        byte[] block = new byte[276];
        block[1] = 0x40;
        block[2] = 1;
        block[4] = 1;
        block[5] = 1;
        block[6] = 3;
        Frame frame = Streams.unpack(serial, block).get(0);

        assertThat(frame.isBad()).isTrue();
        assertThat(frame.bytes()[0]).isEqualTo((byte) 0x80);
        assertThat(serial.newFramer().misfit(block, 0)).isEmpty();
    }

    @Test
    void packedReaderTakesTheLastBitAsBadAndClearsIt() {
        byte[] block = new byte[18];
        block[17] = (byte) 0x81;
        Frame frame = Streams.unpack(packed, block).get(0);

        assertThat(frame.isBad()).isTrue();
        assertThat(frame.bytes()[17]).isEqualTo((byte) 0x80);
        assertThat(packed.newFramer().misfit(block, 0)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tetra", "cod"})
    void lostFrameIsWrittenAsSilence(String name) {
        Format format = Formats.named(name);
        Frame silence = new Frame(Tetra.CODEC);
        Tetra.CODEC.writeSilence(silence);
        byte[] file = Streams.pack(format, List.of(new Frame(Tetra.CODEC)));
        Frame written = Streams.unpack(format, file).get(0);

        assertThat(written.bytes()).isEqualTo(silence.bytes());
        assertThat(written.isBad()).isEqualTo(format.marksBadFrames());
    }

    @Test
    void tellsItsOwnFilesFromOthers() {
        byte[] wav = TestData.bytes("vectors/tetra/white-noise.wav");

        assertThat(packed.newFramer().misfit(packedFile, 18)).isEmpty();
        assertThat(serial.newFramer().misfit(serialFile, 276)).isEmpty();
        assertThat(packed.newFramer().misfit(wav, 180)).contains("padding");
        assertThat(serial.newFramer().misfit(wav, 0)).contains("neither 0 nor 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tetra", "cod"})
    void framersAllocateNothing(String name) {
        Framer framer = Formats.named(name).newFramer();
        Frame[] frames = Frame.array(Tetra.CODEC, 1);

        assertThat(Allocations.onceWarm(() -> {
                    framer.unpack(serialFile, 0, frames);
                    framer.pack(frames, serialFile, 0);
                }))
                .isZero();
    }
}
