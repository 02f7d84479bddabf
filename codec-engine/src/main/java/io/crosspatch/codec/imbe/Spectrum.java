package io.crosspatch.codec.imbe;

import java.util.Arrays;

/** The short-time spectra at the centre of a frame (eq. 29) and at its two edges. A harmonic peaks at its amplitude. */
final class Spectrum {
    static final int BINS = Fft.SIZE / 2 + 1;
    static final int WINDOW_REACH = 110;
    /** Annex C, with a sum of 1. */
    static final float[] WINDOW = Windows.normalizedKaiser(WINDOW_REACH, 6);

    final float[] re = new float[BINS];
    final float[] im = new float[BINS];
    final float[] power = new float[BINS];
    final float[] powerAtStart = new float[BINS];
    final float[] powerAtEnd = new float[BINS];

    private final Fft fft = new Fft();

    /** Moves on to the frame around {@code centre}. Its start is the end of the last, so one transform does. */
    void analyse(float[] speech, int centre) {
        System.arraycopy(powerAtEnd, 0, powerAtStart, 0, BINS);
        int end = centre + Imbe.FRAME_SAMPLES / 2;
        fft.clear();
        for (int n = -WINDOW_REACH; n <= WINDOW_REACH; n++) {
            float halfWindow = 0.5f * WINDOW[WINDOW_REACH + n];
            fft.set(n, halfWindow * speech[centre + n], halfWindow * speech[end + n]);
        }
        fft.transform();
        for (int bin = 0; bin < BINS; bin++) {
            re[bin] = fft.real(bin) + fft.real(-bin);
            im[bin] = fft.imaginary(bin) - fft.imaginary(-bin);
            power[bin] = re[bin] * re[bin] + im[bin] * im[bin];
            float endRe = fft.imaginary(bin) + fft.imaginary(-bin);
            float endIm = fft.real(bin) - fft.real(-bin);
            powerAtEnd[bin] = endRe * endRe + endIm * endIm;
        }
    }

    void reset() {
        Arrays.fill(powerAtEnd, 0);
    }

    /** The sum of the bins from {@code from} up to, but without, {@code to}. */
    static float energy(float[] power, int from, int to) {
        float sum = 0;
        for (int bin = from; bin < to; bin++) {
            sum += power[bin];
        }
        return sum;
    }
}
