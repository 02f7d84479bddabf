package io.crosspatch.codec.fec;

import static io.crosspatch.codec.fec.ConvolutionalCode.STRIDE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** Checks the search against trying every input. */
class ViterbiTest {
    private static final int STEPS = 10;
    private static final int MEMORY = 3;
    private static final ConvolutionalCode CODE = new ConvolutionalCode(MEMORY, 0b1111, 0b1011, 0b1101);

    private final Viterbi viterbi = new Viterbi(CODE);
    private final Random random = new Random(1);
    private final byte[] decoded = new byte[STEPS];

    @Test
    void terminatedSearchFindsTheLikeliestInput() {
        for (int trial = 0; trial < 100; trial++) {
            short[] soft = noise();
            viterbi.decodeTerminated(soft, STEPS, STEPS, decoded);
            assertThat(score(decoded, soft, false)).isEqualTo(bestScore(soft, STEPS - MEMORY, false));
        }
    }

    @Test
    void tailBitingSearchFindsTheLikeliestInput() {
        for (int trial = 0; trial < 100; trial++) {
            short[] soft = noise();
            viterbi.decodeTailBiting(soft, STEPS, decoded);
            assertThat(score(decoded, soft, true)).isEqualTo(bestScore(soft, STEPS, true));
        }
    }

    private short[] noise() {
        short[] soft = new short[STRIDE * STEPS];
        for (int i = 0; i < soft.length; i++) {
            soft[i] = (short) random.nextInt(-255, 256);
        }
        return soft;
    }

    private static int bestScore(short[] soft, int freeBits, boolean tailBiting) {
        int best = Integer.MIN_VALUE;
        byte[] input = new byte[STEPS];
        for (int word = 0; word < 1 << freeBits; word++) {
            for (int i = 0; i < freeBits; i++) {
                input[i] = (byte) (word >> i & 1);
            }
            best = Math.max(best, score(input, soft, tailBiting));
        }
        return best;
    }

    private static int score(byte[] input, short[] soft, boolean tailBiting) {
        byte[] coded = new byte[soft.length];
        if (tailBiting) {
            CODE.encodeTailBiting(input, STEPS, coded);
        } else {
            CODE.encodeTerminated(input, STEPS, coded);
        }
        int score = 0;
        for (int i = 0; i < coded.length; i++) {
            score += coded[i] == 0 ? soft[i] : -soft[i];
        }
        return score;
    }
}
