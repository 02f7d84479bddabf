package io.crosspatch.codec.tetrapol;

import io.crosspatch.codec.fec.PackedBits;
import java.util.Arrays;

/**
 * The fields of one 120-bit frame. The standard does not give their places, which were found from real frames.
 *
 * <p>Each table lists the frame bits of a field, most significant first.
 */
final class Parameters {
    private static final byte[][] LAR_BITS = {
        {1, 0, 23, 22, 21}, {2, 27, 26, 25, 24}, {3, 30, 29, 28}, {4, 31, 33, 32}, {5, 36, 35, 34},
        {39, 38, 37}, {42, 41, 40}, {45, 44, 43}, {47, 46, 48}, {51, 50, 49}
    };
    private static final byte[][] LAG_BITS = {
        {6, 58, 57, 56, 55, 54, 53, 52}, {11, 79, 78, 77, 76, 75, 81, 80}, {16, 103, 102, 101, 100, 99, 98, 97}
    };
    private static final byte[][] PITCH_GAIN_BITS = {{7, 60, 59}, {12, 83, 82}, {17, 105, 104}};
    private static final byte[][] PULSE_GAIN_BITS = {{8, 63, 62, 61, 64}, {13, 87, 86, 85, 84}, {18, 109, 108, 107, 106}
    };
    private static final byte[][] DECIMATION_BITS = {{10, 9}, {15, 14}, {20, 19}};
    private static final byte[][] PULSE_BITS = {
        {74, 73, 72, 71, 70, 69, 68, 67, 66, 65},
        {95, 94, 93, 92, 91, 90, 89, 88, 96},
        {111, 110, 119, 118, 117, 116, 115, 114, 113, 112}
    };

    final int[] larCodes = new int[Rpcelp.ORDER];
    final Subframe[] subframes = new Subframe[Rpcelp.SUBFRAMES];

    /** Starts out with no excitation. */
    Parameters() {
        Arrays.setAll(subframes, j -> new Subframe(Rpcelp.subframeSamples(j)));
    }

    /** The number of codes of a log-area ratio, counted from 0. */
    static int larCodeCount(int lar) {
        return 1 << LAR_BITS[lar].length;
    }

    /** Whether an encoder can have made this frame. Of random frames, 7.6% pass. */
    static boolean isWellFormed(byte[] frame) {
        for (int j = 0; j < Rpcelp.SUBFRAMES; j++) {
            PulseGrid grid = PulseGrid.of(Rpcelp.subframeSamples(j), gather(frame, DECIMATION_BITS[j]));
            if (!grid.isWellFormed(gather(frame, PULSE_BITS[j]))) {
                return false;
            }
        }
        return true;
    }

    void read(byte[] frame) {
        for (int i = 0; i < Rpcelp.ORDER; i++) {
            larCodes[i] = gather(frame, LAR_BITS[i]);
        }
        for (int j = 0; j < Rpcelp.SUBFRAMES; j++) {
            Subframe subframe = subframes[j];
            subframe.lagCode = gather(frame, LAG_BITS[j]);
            subframe.pitchGainCode = gather(frame, PITCH_GAIN_BITS[j]);
            subframe.pulseGainCode = gather(frame, PULSE_GAIN_BITS[j]);
            subframe.decimationCode = gather(frame, DECIMATION_BITS[j]);
            subframe.pulseCode = gather(frame, PULSE_BITS[j]);
        }
    }

    void write(byte[] frame) {
        Arrays.fill(frame, 0, Rpcelp.FRAME_BYTES, (byte) 0);
        for (int i = 0; i < Rpcelp.ORDER; i++) {
            scatter(larCodes[i], frame, LAR_BITS[i]);
        }
        for (int j = 0; j < Rpcelp.SUBFRAMES; j++) {
            Subframe subframe = subframes[j];
            scatter(subframe.lagCode, frame, LAG_BITS[j]);
            scatter(subframe.pitchGainCode, frame, PITCH_GAIN_BITS[j]);
            scatter(subframe.pulseGainCode, frame, PULSE_GAIN_BITS[j]);
            scatter(subframe.decimationCode, frame, DECIMATION_BITS[j]);
            scatter(subframe.pulseCode, frame, PULSE_BITS[j]);
        }
    }

    private static int gather(byte[] frame, byte[] places) {
        int value = 0;
        for (byte place : places) {
            value = value << 1 | PackedBits.get(frame, 0, place);
        }
        return value;
    }

    private static void scatter(int value, byte[] frame, byte[] places) {
        for (int i = 0; i < places.length; i++) {
            PackedBits.or(frame, 0, places[i], value >> (places.length - 1 - i) & 1);
        }
    }
}
