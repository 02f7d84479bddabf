package io.crosspatch.gateway.audio;

/** Tells speech from an open line: it is louder than a threshold, and stands out from the noise floor. */
public final class VoiceDetector {
    private static final double ABOVE_FLOOR = Levels.powerRatio(9);
    /** A click is shorter than this. */
    private static final int ONSET_BLOCKS = 2;
    /** A high-pass at about 200 Hz, against hum and rumble. */
    private static final double HIGH_PASS_POLE = 0.85;

    /** Alert tones are as steady as noise, yet are meant to be heard: they pass for five seconds. */
    private static final int MAX_TONE_BLOCKS = 500;

    private static final double MIN_TONE_PURITY = 0.98;
    /** The cosine of one sample's turn at 250 Hz. */
    private static final double MAX_TONE_COSINE = 0.98;

    private final double thresholdPower;
    private final NoiseFloor noise = new NoiseFloor();
    private double lastInput;
    private double lastOutput;
    private int loudBlocks;
    private int toneBlocks;

    public VoiceDetector(double thresholdDbov) {
        thresholdPower = Levels.powerAt(thresholdDbov);
        // Until the floor is known, the doubt goes to the talker, whose first word may come at once.
        noise.reset(0);
    }

    /** Takes the next frame of a stream, and says whether it holds voice. */
    public boolean hearsVoice(short[] speech, int samples) {
        boolean voice = false;
        for (int at = 0; at < samples; at += Levels.BLOCK_SAMPLES) {
            double power = highPassedPower(speech, at);
            double floor = noise.update(power);
            boolean loud = power > thresholdPower;
            toneBlocks = loud && isTone(speech, at) ? Math.min(toneBlocks, MAX_TONE_BLOCKS) + 1 : 0;
            boolean standsOut = noise.smoothedPower() > floor * ABOVE_FLOOR
                    || (toneBlocks > ONSET_BLOCKS && toneBlocks <= MAX_TONE_BLOCKS);
            loudBlocks = loud && standsOut ? Math.min(loudBlocks + 1, ONSET_BLOCKS) : 0;
            voice |= loudBlocks == ONSET_BLOCKS;
        }
        return voice;
    }

    private double highPassedPower(short[] speech, int offset) {
        double sum = 0;
        for (int i = offset; i < offset + Levels.BLOCK_SAMPLES; i++) {
            lastOutput = speech[i] - lastInput + HIGH_PASS_POLE * lastOutput;
            lastInput = speech[i];
            sum += lastOutput * lastOutput;
        }
        // Left to decay through silence, the filter would reach subnormal numbers, which are slow.
        lastOutput = Math.abs(lastOutput) < 1e-6 ? 0 : lastOutput;
        return sum / Levels.BLOCK_SAMPLES;
    }

    /** In a sinusoid, the two neighbours of every sample add up to 2 cos(w) times that sample. */
    private static boolean isTone(short[] speech, int offset) {
        double own = 0;
        double cross = 0;
        double neighbours = 0;
        for (int i = offset + 1; i < offset + Levels.BLOCK_SAMPLES - 1; i++) {
            double sample = speech[i];
            double sum = speech[i - 1] + speech[i + 1];
            own += sample * sample;
            cross += sample * sum;
            neighbours += sum * sum;
        }
        double unexplained = neighbours - cross * cross / own;
        return unexplained < (1 - MIN_TONE_PURITY) * own && cross < 2 * MAX_TONE_COSINE * own;
    }
}
