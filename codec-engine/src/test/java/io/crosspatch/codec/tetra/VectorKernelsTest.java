package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.FRAME;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Each vector kernel gives what its plain twin does, alone and within the codec. */
class VectorKernelsTest {
    private static final int TRIALS = 300;

    private final Kernels plain = new PlainKernels();
    private final Kernels vector = Acceleration.load().orElseGet(() -> abort("no 256-bit vectors here"));
    private final Random random = new Random(1);

    @Test
    void sumsProductsOfEveryLengthUpToFullScale() {
        int[] lowest = new int[520];
        Arrays.fill(lowest, Short.MIN_VALUE);
        for (int count = 8; count <= 512; count++) {
            int[] x = signal(520, 16);
            int[] y = signal(520, 16);
            assertThat(vector.dot(x, y, count)).isEqualTo(plain.dot(x, y, count));
            assertThat(vector.energy(x, 3, count)).isEqualTo(plain.energy(x, 3, count));
            assertThat(vector.energy(lowest, 0, count)).isEqualTo((long) count << 30);
        }
    }

    @Test
    void combinesAndAddsPulses() {
        for (int trial = 0; trial < TRIALS; trial++) {
            int[] x = signal(2 * Pulses.SPAN, 16);
            int[] y = signal(SUBFRAME, 16);
            int[] gains = signal(2, 14);
            int[] starts = random.ints(4, 0, Pulses.SPAN).toArray();
            int sign = 1 - 2 * (trial % 2);
            assertSameOutput(SUBFRAME, (kernels, out) -> kernels.combine(gains[0], x, gains[1], y, out));
            assertSameOutput(SUBFRAME, (kernels, out) -> kernels.addPulses(x, starts, gains[0], sign, out));
        }
    }

    @Test
    void analysesSpeechThatClipsAndSpeechThatDoesNot() {
        LpFilter filter = new LpFilter();
        for (int trial = 0; trial < TRIALS; trial++) {
            filter.set(signal(Sizes.ORDER + 1, 13 + trial % 4));
            int[] speech = signal(Sizes.ORDER + SUBFRAME, 12 + trial % 5);
            assertSameOutput(SUBFRAME, (kernels, out) -> kernels.analyse(filter, speech, Sizes.ORDER, out));
        }
    }

    @Test
    void lengthensWithSumsThatWrap() {
        for (int trial = 0; trial < TRIALS; trial++) {
            int[] shorter = signal(SUBFRAME + Correlator.SPARE, 16);
            int[] response = signal(SUBFRAME + Correlator.SPARE, 16);
            int[] target = signal(SUBFRAME + Correlator.SPARE, 16);
            assertSameOutput(SUBFRAME + 2, (kernels, out) -> {
                out[SUBFRAME + 1] =
                        Long.hashCode(kernels.lengthen(shorter, target[0], response, out, target, out, SUBFRAME));
            });
        }
    }

    @Test
    void correlatesAtEveryNumberOfLags() {
        for (int count = 1; count <= SUBFRAME; count++) {
            int lags = count;
            int[] taps = signal(12, 12);
            int[] signal = Arrays.copyOf(signal(100, 16), 100 + Correlator.SPARE);
            assertSameOutput(
                    lags, (kernels, out) -> kernels.newCorrelator(100).correlate(taps, signal, 30, 100, lags, out));
            assertSameOutput(
                    lags,
                    (kernels, out) -> kernels.newSparseCorrelator(100).correlate(taps, signal, 0, 100, lags, out));
        }
    }

    @Test
    void findsTheNearestRowEvenWhenAllAreFar() {
        for (String table : new String[] {"gain-codebook", "lsp-codebook-1", "lsp-codebook-3"}) {
            Codebook codebook = new Codebook(table, 0);
            for (int trial = 0; trial < TRIALS; trial++) {
                int[] wanted = signal(5, 16);
                int[] weights = trial % 2 == 0
                        ? Codebook.EVEN_WEIGHTS_Q8
                        : random.ints(5, 0, 257).toArray();
                assertSameOutput(1, (kernels, out) -> out[0] = kernels.nearestRow(codebook, wanted, weights, 1));
            }
        }
    }

    @Test
    void bothEncodersMakeTheSameFrames() {
        for (short[] signal : new short[][] {TestData.speech("librivox-1"), Extremes.signal(1, 6000)}) {
            assertSameFrames(AcelpEncoder::new, signal);
            assertSameFrames(TandemEncoder::new, signal);
        }
    }

    @Test
    void theDecoderMakesTheSameSpeech() {
        Decoder fast = new AcelpDecoder(vector);
        Decoder twin = new AcelpDecoder(plain);
        short[] speech = new short[FRAME];
        short[] expected = new short[FRAME];
        for (Frame frame : Streams.unpack(Tetra.PACKED, Extremes.frames(2, 3000))) {
            fast.decode(frame, speech, 0);
            twin.decode(frame, expected, 0);
            assertThat(speech).isEqualTo(expected);
        }
    }

    private void assertSameFrames(Function<Kernels, Encoder> encoders, short[] signal) {
        Encoder fast = encoders.apply(vector);
        Encoder twin = encoders.apply(plain);
        Frame frame = new Frame(Tetra.CODEC);
        Frame expected = new Frame(Tetra.CODEC);
        for (int at = 0; at < signal.length; at += FRAME) {
            fast.encode(signal, at, frame);
            twin.encode(signal, at, expected);
            assertThat(frame.bytes()).as("frame %d", at / FRAME).isEqualTo(expected.bytes());
        }
    }

    private void assertSameOutput(int length, BiConsumer<Kernels, int[]> kernel) {
        int[] output = new int[length + Correlator.SPARE];
        int[] expected = new int[length + Correlator.SPARE];
        kernel.accept(vector, output);
        kernel.accept(plain, expected);
        assertThat(Arrays.copyOf(output, length)).isEqualTo(Arrays.copyOf(expected, length));
    }

    private int[] signal(int length, int bits) {
        return random.ints(length, -1 << (bits - 1), 1 << (bits - 1)).toArray();
    }
}
