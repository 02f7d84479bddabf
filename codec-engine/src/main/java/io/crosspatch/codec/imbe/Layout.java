package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.QuantizerTables.BLOCK_DEVIATIONS;
import static io.crosspatch.codec.imbe.QuantizerTables.GAIN_DEVIATIONS;

import java.util.Arrays;

/** How a frame with L harmonics spends its bits (§6.3), and the order in which it sends them (§7.1). */
final class Layout {
    static final int FRAME_BITS = 88;
    /** The quantizer values b0 and b1 come before those of the coefficients. */
    static final int FIRST_COEFFICIENT = 2;

    private static final int BLOCKS = 6;
    private static final int MAX_BITS = 10;
    private static final Layout[] BY_HARMONICS = new Layout[Pitch.MAX_HARMONICS + 1];

    static {
        int harmonics = Pitch.MIN_HARMONICS;
        for (String line : QuantizerTables.BIT_ALLOCATION.lines().toList()) {
            int[] bits = line.replace(" ", "")
                    .chars()
                    .map(c -> Character.digit(c, 16))
                    .toArray();
            BY_HARMONICS[harmonics] = new Layout(harmonics, bits);
            harmonics++;
        }
    }

    final int harmonics;
    /** The coefficients that b2 to b(L+1) stand for. */
    final Coefficient[] coefficients;
    /** For each bit of the frame, the m of the value b(m) that it belongs to. */
    final byte[] valueOfBit = new byte[FRAME_BITS];

    private Layout(int harmonics, int[] bits) {
        this.harmonics = harmonics;
        coefficients = new Coefficient[harmonics];
        coefficients[0] = Coefficient.gain(gainShape(0));
        int next = 1;
        for (; next < BLOCKS; next++) {
            coefficients[next] = Coefficient.uniform(bits[next - 1], GAIN_DEVIATIONS[next - 1], 1, gainShape(next));
        }
        int firstHarmonic = 1;
        for (int block = 0; block < BLOCKS; block++) {
            int length = blockLength(block);
            for (int order = 1; order < length; order++, next++) {
                coefficients[next] = Coefficient.uniform(
                        bits[next - 1], BLOCK_DEVIATIONS[order - 1], firstHarmonic, cosine(order, length));
            }
            firstHarmonic += length;
        }
        prioritize();
    }

    static Layout of(int harmonics) {
        return BY_HARMONICS[harmonics];
    }

    /** Annex J. */
    private int blockLength(int block) {
        return (harmonics + block) / BLOCKS;
    }

    /** A basis vector of the inverse DCT (eq. 69, 73). */
    private static float[] cosine(int order, int length) {
        float[] shape = new float[length];
        for (int i = 0; i < length; i++) {
            shape[i] = order == 0 ? 1 : (float) (2 * StrictMath.cos(Math.PI * order * (i + 0.5) / length));
        }
        return shape;
    }

    /** The gain vector is the DCT of the six block means. */
    private float[] gainShape(int order) {
        float[] blockMeans = cosine(order, BLOCKS);
        float[] shape = new float[harmonics];
        for (int block = 0, start = 0; block < BLOCKS; start += blockLength(block), block++) {
            Arrays.fill(shape, start, start + blockLength(block), blockMeans[block]);
        }
        return shape;
    }

    /** Every value sends its bits from the most significant down, so naming the value of each bit is enough. */
    private void prioritize() {
        byte[] scan = new byte[FRAME_BITS]; // figure 22
        int scanned = 0;
        for (int plane = MAX_BITS - 1; plane >= 0; plane--) {
            for (int c = 1; c < harmonics; c++) {
                if (coefficients[c].bits > plane) {
                    scan[scanned++] = (byte) (FIRST_COEFFICIENT + c);
                }
            }
        }
        int golayScanBits = 39;
        int at = assign(0, 0, 6);
        at = assign(at, 2, 3);
        at = assign(at, scan, 0, golayScanBits);
        at = assign(at, 1, Pitch.band(harmonics));
        at = assign(at, 2, 2);
        at = assign(at, scan, golayScanBits, scanned);
        at = assign(at, 2, 1);
        at = assign(at, 0, 2);
        assign(at, harmonics + 2, 1);
    }

    private int assign(int at, int value, int bits) {
        Arrays.fill(valueOfBit, at, at + bits, (byte) value);
        return at + bits;
    }

    private int assign(int at, byte[] scan, int from, int to) {
        System.arraycopy(scan, from, valueOfBit, at, to - from);
        return at + to - from;
    }
}
