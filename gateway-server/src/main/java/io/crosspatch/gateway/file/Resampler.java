package io.crosspatch.gateway.file;

import static io.crosspatch.codec.Codec.SAMPLE_RATE;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Brings sound of any rate to 8 kHz with a polyphase Kaiser-windowed sinc filter, flat to 90% of the narrower band. The
 * filter is centred, so the output keeps the input's timing and duration.
 */
final class Resampler {
    /** The sound at its own rate. */
    @FunctionalInterface
    interface Input {
        /** Reads at most {@code length} samples and says how many; 0 at the end. */
        int read(float[] samples, int offset, int length);
    }

    /** Half way between the flat band and the stop band, as a share of the lower rate. */
    private static final double CUTOFF = 0.475;
    /** Kaiser's formulas give these two for 90 dB: the filter's reach in samples of the lower rate, and its shape. */
    private static final int REACH = 58;

    private static final double BETA = 8.96;
    /** Rates with no simple ratio to ours share phases, so that the table stays within 4 MB. */
    private static final int MAX_COEFFICIENTS = 1 << 20;

    private static final int SPARE_SAMPLES = 4096;

    private final int rateHz;
    private final Input input;
    private final int taps;
    private final float[][] phases;
    private final float[] window;
    private int start;
    private int end;
    /** How far the next output lies past the input sample at the filter's centre, in 8000ths of a sample. */
    private int fraction;

    private boolean ended;
    private long samplesIn;
    private long samplesOut;

    Resampler(int rateHz, Input input) {
        this.rateHz = rateHz;
        this.input = input;
        double stretch = Math.max(1, (double) rateHz / SAMPLE_RATE);
        taps = rateHz == SAMPLE_RATE ? 4 : 4 * (int) Math.ceil(REACH * stretch / 2);
        int common =
                BigInteger.valueOf(rateHz).gcd(BigInteger.valueOf(SAMPLE_RATE)).intValue();
        phases = new float[Math.min(SAMPLE_RATE / common, MAX_COEFFICIENTS / taps)][];
        for (int phase = 0; phase < phases.length; phase++) {
            phases[phase] = rateHz == SAMPLE_RATE
                    ? new float[] {0, 1, 0, 0}
                    : design((double) phase / phases.length, CUTOFF / stretch);
        }
        window = new float[taps + SPARE_SAMPLES];
        end = taps / 2 - 1;
    }

    /** Fills {@code speech}, or its start at the end of the sound, and says with how many samples. */
    int read(short[] speech) {
        for (int i = 0; i < speech.length; i++) {
            while (end - start < taps) {
                refill();
            }
            if (ended && samplesOut * rateHz >= samplesIn * SAMPLE_RATE) {
                return i;
            }
            int sample = Math.round(convolve(phases[fraction * phases.length / SAMPLE_RATE]));
            speech[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sample));
            samplesOut++;
            start += (fraction + rateHz) / SAMPLE_RATE;
            fraction = (fraction + rateHz) % SAMPLE_RATE;
        }
        return speech.length;
    }

    /** Four sums, as each addition must wait for the one before it in its own sum. */
    private float convolve(float[] coefficients) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int tap = 0; tap < taps; tap += 4) {
            a += coefficients[tap] * window[start + tap];
            b += coefficients[tap + 1] * window[start + tap + 1];
            c += coefficients[tap + 2] * window[start + tap + 2];
            d += coefficients[tap + 3] * window[start + tap + 3];
        }
        return a + b + c + d;
    }

    private void refill() {
        if (end == window.length) {
            System.arraycopy(window, start, window, 0, end - start);
            end -= start;
            start = 0;
        }
        int count = ended ? 0 : input.read(window, end, window.length - end);
        samplesIn += count;
        end += count;
        if (count == 0) {
            ended = true;
            Arrays.fill(window, end, window.length, 0);
            end = window.length;
        }
    }

    private float[] design(double offset, double cyclesPerSample) {
        float[] coefficients = new float[taps];
        int half = taps / 2;
        double peak = bessel(BETA);
        for (int tap = 0; tap < taps; tap++) {
            double distance = tap - (half - 1) - offset;
            double sinc = distance == 0
                    ? 2 * cyclesPerSample
                    : StrictMath.sin(2 * Math.PI * cyclesPerSample * distance) / (Math.PI * distance);
            double reach = distance / half;
            coefficients[tap] = (float) (sinc * bessel(BETA * Math.sqrt(1 - reach * reach)) / peak);
        }
        return coefficients;
    }

    /** The modified Bessel function of order zero, by its power series. */
    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-9 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
