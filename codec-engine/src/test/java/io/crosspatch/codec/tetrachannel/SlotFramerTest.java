package io.crosspatch.codec.tetrachannel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.codec.testing.Allocations;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.Vectors;
import io.crosspatch.codec.tetra.Tetra;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlotFramerTest {
    private static final Format SLOTS = Formats.named("tetra-fec");

    private final List<Frame> speech =
            Streams.unpack(Tetra.PACKED, Vectors.read("tetra/librivox-1.tetra")).subList(40, 42);

    /** The expected rates are the reference decoder's, with hard bits of which 5% are wrong. */
    @ParameterizedTest
    @CsvSource({
        "tetra-fec, normal, 3.869",
        "tetra-fec, stolen, 3.85",
        "amr-fec, normal, 3.945",
        "amr-fec, stolen, 15.71"
    })
    void erasesAsManySlotsAsTheReference(String name, String slots, double erasedPercent) {
        Format format = Formats.named(name).with("slots", slots);
        Framer framer = format.newFramer();
        Frame[] frames = Frame.array(format.codec(), format.framesPerBlock());
        byte[] block = new byte[format.maxBlockBytes()];
        Random random = new Random(1);
        int trials = 10_000;
        int erased = 0;
        for (int trial = 0; trial < trials; trial++) {
            for (Frame frame : frames) {
                format.codec().writeSilence(frame);
                Vectors.flipBits(frame.bytes(), 0.5, random);
            }
            framer.pack(frames, block, 0);
            Vectors.flipBits(block, 0.05, random);
            framer.unpack(block, 0, frames);
            erased += frames[1].isBad() ? 1 : 0;
        }
        double expected = trials * erasedPercent / 100;
        assertThat((double) erased).isBetween(expected - 3 * Math.sqrt(expected), expected + 3 * Math.sqrt(expected));
    }

    @Test
    void countsCorrectedBitsOnceASlot() {
        byte[] slot = Streams.pack(SLOTS, speech);
        slot[1] ^= 1;
        slot[29] ^= 1;
        List<Frame> frames = Streams.unpack(SLOTS, slot);
        assertThat(frames).extracting(Frame::correctedBits).containsExactly(2, 0);
        assertThat(frames.get(1).bytes()).isEqualTo(speech.get(1).bytes());
    }

    @Test
    void damagedFrameKeepsItsBitsAndFailsTheCheck() {
        speech.get(1).markDamaged();
        List<Frame> frames = Streams.unpack(SLOTS, Streams.pack(SLOTS, speech));
        assertThat(frames).allMatch(Frame::isBad);
        assertThat(frames.get(1).bytes()).isEqualTo(speech.get(1).bytes());
    }

    @Test
    void lostFrameDoesNotCostItsNeighbour() {
        speech.get(0).setLost();
        Frame silence = new Frame(Tetra.CODEC);
        Tetra.CODEC.writeSilence(silence);
        List<Frame> frames = Streams.unpack(SLOTS, Streams.pack(SLOTS, speech));
        assertThat(frames).noneMatch(Frame::isBad);
        assertThat(frames.get(0).bytes()).isEqualTo(silence.bytes());

        speech.get(1).setLost();
        assertThat(Streams.unpack(SLOTS, Streams.pack(SLOTS, speech))).allMatch(Frame::isBad);
    }

    @Test
    void slotOfUnknownBitsIsBadAndWithoutItsMarkerNoChannelFile() {
        Format words = Formats.named("690");
        byte[] zeros = new byte[words.maxBlockBytes()];
        assertThat(Streams.unpack(words, zeros)).allMatch(Frame::isBad);
        assertThat(words.newFramer().misfit(zeros, 0)).contains("0x6B21");
        assertThat(words.newFramer().misfit(Streams.pack(words, speech), 0)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "tetra-fec, normal",
        "tetra-fec, stolen",
        "690, normal",
        "690, stolen",
        "amr-fec, normal",
        "amr-fec, stolen"
    })
    void takesAnyBitsAtAnyOffsetWithoutAllocating(String name, String slots) {
        Format format = Formats.named(name).with("slots", slots);
        Framer framer = format.newFramer();
        Frame[] frames = Frame.array(format.codec(), format.framesPerBlock());
        byte[] block = new byte[3 + format.maxBlockBytes()];
        Random random = new Random(1);
        assertThat(Allocations.onceWarm(() -> {
                    for (int i = 0; i < 200; i++) {
                        random.nextBytes(block);
                        framer.unpack(block, 3, frames);
                        framer.pack(frames, block, 3);
                    }
                }))
                .isZero();
        byte[] sent = frames[1].bytes().clone();
        framer.unpack(block, 3, frames);
        assertThat(frames[1].bytes()).isEqualTo(sent);
    }

    @Test
    void wrongKindOfSlotIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SLOTS.with("slots", "half"))
                .withMessage("slots must be normal or stolen, not 'half'");
    }
}
