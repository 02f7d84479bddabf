package io.crosspatch.gateway.audio;

import org.jspecify.annotations.Nullable;

/** Applies a leg's gain and level control, with a limiter that turns peaks down rather than clip them. */
public final class Amplifier {
    private static final double CEILING = 32_000;
    /** The limiter lets go by 0.2 dB a block. */
    private static final double RELEASE = 1.023;

    private final double fixedGain;
    private final @Nullable LevelControl control;
    private double limiting;
    private double lastGain;

    public Amplifier(double gainDb, boolean levelControl) {
        fixedGain = Math.sqrt(Levels.powerRatio(gainDb));
        control = levelControl ? new LevelControl() : null;
        reset();
    }

    /** Whether speech comes out as it went in. */
    public boolean isNeutral() {
        return control == null && fixedGain == 1;
    }

    public void reset() {
        limiting = 1;
        lastGain = fixedGain;
        if (control != null) {
            control.reset();
        }
    }

    /** Works in place on one frame. */
    public void apply(short[] speech, int samples) {
        if (isNeutral()) {
            return;
        }
        for (int at = 0; at < samples; at += Levels.BLOCK_SAMPLES) {
            double wanted = fixedGain;
            if (control != null) {
                wanted *= control.gainFor(Levels.power(speech, at, Levels.BLOCK_SAMPLES));
            }
            double most = CEILING / peak(speech, at);
            limiting = Math.min(Math.min(1, limiting * RELEASE), most / wanted);
            double gain = wanted * limiting;
            ramp(speech, at, Math.min(lastGain, most), gain);
            lastGain = gain;
        }
    }

    private static int peak(short[] speech, int offset) {
        int peak = 1;
        for (int i = offset; i < offset + Levels.BLOCK_SAMPLES; i++) {
            peak = Math.max(peak, Math.abs(speech[i]));
        }
        return peak;
    }

    private static void ramp(short[] speech, int offset, double fromGain, double toGain) {
        double slope = (toGain - fromGain) / Levels.BLOCK_SAMPLES;
        for (int i = 0; i < Levels.BLOCK_SAMPLES; i++) {
            speech[offset + i] = (short) Math.round(speech[offset + i] * (fromGain + slope * (i + 1)));
        }
    }
}
