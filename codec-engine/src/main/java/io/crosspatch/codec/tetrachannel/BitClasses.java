package io.crosspatch.codec.tetrachannel;

import io.crosspatch.codec.tetra.Tetra;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The speech bits of a slot by how well they are protected, each class in the order in which it is sent. */
final class BitClasses {
    private static final int[][] ACELP = {
        {
            34, 35, 36, 37, 38, 39, 40, 41, 42, 46, 47, 55, 60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 73, 74, 82, 87, 88,
            89, 90, 91, 92, 93, 94, 95, 96, 100, 101, 109, 114, 115, 116, 117, 118, 119, 120, 121, 122, 123, 127, 128,
            136
        },
        {
            57, 84, 111, 53, 80, 107, 134, 49, 76, 103, 130, 44, 71, 98, 125, 54, 81, 108, 135, 4, 12, 33, 7, 15, 16,
            21, 22, 23, 24, 25, 5, 13, 6, 14, 59, 86, 113, 45, 72, 99, 126, 43, 70, 97, 124, 32, 48, 75, 102, 129, 58,
            85, 112, 56, 83, 110
        },
        {
            17, 18, 19, 20, 30, 31, 52, 79, 106, 133, 0, 1, 2, 3, 8, 9, 10, 11, 26, 27, 28, 29, 51, 78, 105, 132, 50,
            77, 104, 131
        }
    };

    /** The AMR tables number a frame's bits in the order of its parameters. */
    private static final int[][] AMR_NORMAL = {
        {
            31, 32, 33, 34, 35, 36, 37, 40, 41, 42, 43, 52, 53, 54, 55, 56, 57, 58, 59, 60, 64, 65, 66, 67, 68, 69, 70,
            71, 72, 73, 74, 75, 76, 77, 84, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94
        },
        {
            48, 61, 62, 82, 29, 47, 46, 45, 63, 51, 17, 19, 21, 44, 38, 39, 78, 22, 20, 18, 16, 30, 79, 80, 81, 50, 83,
            28, 23, 49
        },
        {24, 27, 26, 25, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0}
    };

    private static final int[][] AMR_STOLEN = {
        {
            18, 19, 20, 21, 22, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 52, 53, 54, 55, 56, 57, 58, 59,
            60, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 84, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94
        },
        {27, 48, 61, 62, 82, 29, 47, 46, 45, 63, 51, 17, 16, 30, 79, 80, 81, 50, 83, 28, 23, 49, 24},
        {26, 25, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0}
    };

    final int[] class0;
    final int[] class1;
    final int[] class2;

    /** Takes the bits of one frame by class, and where in the slot's speech each of those is to be found. */
    private BitClasses(int[][] frameBits, IntFunction<IntStream> places) {
        class0 = Arrays.stream(frameBits[0]).flatMap(places).toArray();
        class1 = Arrays.stream(frameBits[1]).flatMap(places).toArray();
        class2 = Arrays.stream(frameBits[2]).flatMap(places).toArray();
    }

    static BitClasses acelp(int... frames) {
        return new BitClasses(ACELP, bit -> IntStream.of(frames).map(f -> f * Tetra.FRAME_BYTES * Byte.SIZE + bit));
    }

    static BitClasses amrNormal() {
        return new BitClasses(
                AMR_NORMAL, bit -> IntStream.range(0, AmrSlot.FRAMES).map(f -> AmrSlot.place(f, bit)));
    }

    static BitClasses amrStolen() {
        return new BitClasses(
                AMR_STOLEN,
                bit -> IntStream.range(0, bit < AmrSlot.HALF_FRAME_BITS ? 2 : 1).map(f -> AmrSlot.place(f, bit)));
    }
}
