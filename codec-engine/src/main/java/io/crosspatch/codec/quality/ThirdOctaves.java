package io.crosspatch.codec.quality;

import io.crosspatch.codec.Codec;
import java.util.stream.IntStream;

/** Splits speech into half-overlapping frames of 25.6 ms, and those into thirds of an octave from 150 Hz up. */
final class ThirdOctaves {
    static final int BANDS = 15;

    private static final double LOWEST_CENTRE_HZ = 150;
    private static final int FRAME_SAMPLES = 204;
    private static final int HOP_SAMPLES = FRAME_SAMPLES / 2;
    private static final int SIZE_BITS = 9;
    private static final int SIZE = 1 << SIZE_BITS;

    private static final double[] WINDOW = IntStream.rangeClosed(1, FRAME_SAMPLES)
            .mapToDouble(i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / (FRAME_SAMPLES + 1)))
            .toArray();
    private static final double[] COSINES = IntStream.range(0, SIZE)
            .mapToDouble(i -> Math.cos(2 * Math.PI * i / SIZE))
            .toArray();
    private static final int[] BAND_EDGES = IntStream.rangeClosed(0, BANDS)
            .mapToDouble(band -> LOWEST_CENTRE_HZ * Math.pow(2, (band - 0.5) / 3))
            .mapToInt(hz -> (int) Math.min(SIZE / 2, Math.round(hz * SIZE / Codec.SAMPLE_RATE)))
            .toArray();

    private ThirdOctaves() {}

    /** The amplitudes, by frame and band, of {@code length} samples from {@code start}; outside the array is silence. */
    static double[][] analyse(short[] speech, int start, int length) {
        return IntStream.range(0, Math.max(0, length / HOP_SAMPLES - 1))
                .mapToObj(frame -> amplitudes(speech, start + frame * HOP_SAMPLES))
                .toArray(double[][]::new);
    }

    private static double[] amplitudes(short[] speech, int start) {
        double[] real = new double[SIZE];
        double[] imaginary = new double[SIZE];
        for (int i = Math.max(0, -start); i < Math.min(FRAME_SAMPLES, speech.length - start); i++) {
            real[Integer.reverse(i) >>> (Integer.SIZE - SIZE_BITS)] = WINDOW[i] * speech[start + i];
        }
        transform(real, imaginary);
        double[] amplitudes = new double[BANDS];
        for (int band = 0; band < BANDS; band++) {
            double energy = 0;
            for (int bin = BAND_EDGES[band]; bin < BAND_EDGES[band + 1]; bin++) {
                energy += real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
            }
            amplitudes[band] = Math.sqrt(energy);
        }
        return amplitudes;
    }

    /** A radix-2 Fourier transform of input in bit-reversed order. */
    private static void transform(double[] real, double[] imaginary) {
        for (int half = 1; half < SIZE; half *= 2) {
            for (int k = 0; k < half; k++) {
                int angle = k * SIZE / (2 * half);
                double cos = COSINES[angle];
                double minusSin = COSINES[angle + SIZE / 4];
                for (int low = k; low < SIZE; low += 2 * half) {
                    int high = low + half;
                    double turnedReal = real[high] * cos - imaginary[high] * minusSin;
                    double turnedImaginary = real[high] * minusSin + imaginary[high] * cos;
                    real[high] = real[low] - turnedReal;
                    imaginary[high] = imaginary[low] - turnedImaginary;
                    real[low] += turnedReal;
                    imaginary[low] += turnedImaginary;
                }
            }
        }
    }
}
