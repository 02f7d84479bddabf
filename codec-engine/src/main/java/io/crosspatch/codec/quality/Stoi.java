package io.crosspatch.codec.quality;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Short-time objective intelligibility (Taal, Hendriks, Heusdens and Jensen, 2011), worked at 8 kHz: how well the
 * degraded speech keeps the reference's envelope in each third of an octave. It ignores level and delay.
 */
public final class Stoi {
    private static final int SEGMENT_FRAMES = 30;
    private static final double SPEECH_RANGE = 1e-4; // 40 dB below the loudest frame
    private static final double MAX_EXCESS = 1 + Math.pow(10, 15 / 20.0); // distortion counts down to -15 dB

    private Stoi() {}

    /**
     * Near 1 for perfect speech, and below about 0.5 for unrelated sound. Speech missing from {@code degraded} counts
     * as silence.
     *
     * @throws IllegalArgumentException if the reference has less than 0.4 s of speech
     */
    public static double score(short[] reference, short[] degraded) {
        double[][] clean = ThirdOctaves.analyse(reference, 0, reference.length);
        double[][] heard = ThirdOctaves.analyse(degraded, delaySamples(reference, degraded), reference.length);
        int[] speech = framesWithSpeech(clean);
        if (speech.length < SEGMENT_FRAMES) {
            throw new IllegalArgumentException("the reference has too little speech to measure");
        }
        int segments = speech.length - SEGMENT_FRAMES + 1;
        double sum = 0;
        for (int band = 0; band < ThirdOctaves.BANDS; band++) {
            double[] cleanEnvelope = envelope(clean, speech, band);
            double[] heardEnvelope = envelope(heard, speech, band);
            for (int at = 0; at < segments; at++) {
                sum += similarity(
                        Arrays.copyOfRange(cleanEnvelope, at, at + SEGMENT_FRAMES),
                        Arrays.copyOfRange(heardEnvelope, at, at + SEGMENT_FRAMES));
            }
        }
        return sum / (segments * ThirdOctaves.BANDS);
    }

    /** By how much {@code degraded} lags, to the millisecond and within 2 s either way. */
    public static int delaySamples(short[] reference, short[] degraded) {
        return Alignment.delaySamples(reference, degraded);
    }

    /** The RMS level in dB below full scale; minus infinity for silence. */
    public static double levelDb(short[] speech) {
        double energy = 0;
        for (short sample : speech) {
            energy += (double) sample * sample;
        }
        return 20 * Math.log10(Math.sqrt(energy / Math.max(1, speech.length)) / -Short.MIN_VALUE);
    }

    private static int[] framesWithSpeech(double[][] frames) {
        double[] energies = Arrays.stream(frames).mapToDouble(Stoi::energy).toArray();
        double floor = Arrays.stream(energies).max().orElse(0) * SPEECH_RANGE;
        return IntStream.range(0, frames.length)
                .filter(i -> energies[i] > floor)
                .toArray();
    }

    private static double[] envelope(double[][] frames, int[] chosen, int band) {
        return Arrays.stream(chosen).mapToDouble(i -> frames[i][band]).toArray();
    }

    /** The correlation of two envelopes, once the second is brought to the first one's level and clipped. */
    private static double similarity(double[] clean, double[] heard) {
        double gain = Math.sqrt(energy(clean) / (energy(heard) + Double.MIN_NORMAL));
        for (int i = 0; i < heard.length; i++) {
            heard[i] = heard[i] == 0 ? 0 : Math.min(gain * heard[i], MAX_EXCESS * clean[i]);
        }
        Alignment.removeMean(clean);
        Alignment.removeMean(heard);
        double product = 0;
        for (int i = 0; i < clean.length; i++) {
            product += clean[i] * heard[i];
        }
        return product / (Math.sqrt(energy(clean) * energy(heard)) + Double.MIN_NORMAL);
    }

    private static double energy(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }
}
