package io.crosspatch.gateway.audio;

/** Finds the gain that brings a talker's speech to the nominal -26 dBov, and takes it off again in pauses. */
final class LevelControl {
    private static final double NOMINAL_POWER = Levels.powerAt(-26);
    private static final double MAX_GAIN = Math.sqrt(Levels.powerRatio(24));
    private static final double MIN_GAIN = Math.sqrt(Levels.powerRatio(-18));
    private static final double MIN_SPEECH_POWER = Levels.powerAt(-66);
    private static final double ABOVE_FLOOR = Levels.powerRatio(9);
    /** ITU-T P.56 counts as active what comes within this margin of the speech level. */
    private static final double ACTIVE_MARGIN = Levels.powerRatio(-16);

    private static final double PAUSE_MARGIN = Levels.powerRatio(-25);
    private static final int AVERAGE_BLOCKS = 200;
    private static final int HANGOVER_BLOCKS = 12;
    /** 3 dB a block. */
    private static final double MAX_RISE = 1.41;
    /** 1.5 dB a block. */
    private static final double MAX_PAUSE_FALL = 0.84;

    private final NoiseFloor noise = new NoiseFloor();
    private double speechPower;
    private int speechBlocks;
    private int hangover;
    private double gain;

    void reset() {
        noise.reset(Double.MAX_VALUE);
        speechPower = 0;
        speechBlocks = 0;
        hangover = 0;
        gain = 1;
    }

    /** Takes the power of the next block, and returns the gain for it. */
    double gainFor(double power) {
        double floor = noise.update(power);
        boolean speech = power > Math.max(MIN_SPEECH_POWER, Math.max(floor * ABOVE_FLOOR, speechPower * PAUSE_MARGIN));
        hangover = speech ? HANGOVER_BLOCKS : Math.max(0, hangover - 1);
        if (speech && power > speechPower * ACTIVE_MARGIN) {
            // What was taken for speech so far was only a breath, if this is that much louder.
            boolean misjudged = power * ACTIVE_MARGIN > speechPower;
            speechBlocks = misjudged ? 1 : Math.min(speechBlocks + 1, AVERAGE_BLOCKS);
            speechPower += (power - speechPower) / speechBlocks;
        }
        double wanted = speechBlocks == 0 ? 1 : Math.sqrt(NOMINAL_POWER / speechPower);
        wanted = Math.max(MIN_GAIN, Math.min(MAX_GAIN, wanted));
        gain = hangover > 0 ? Math.min(wanted, gain * MAX_RISE) : Math.max(Math.min(wanted, 1), gain * MAX_PAUSE_FALL);
        return gain;
    }
}
