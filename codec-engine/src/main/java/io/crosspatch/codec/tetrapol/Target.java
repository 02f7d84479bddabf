package io.crosspatch.codec.tetrapol;

/** What the excitation of one sub-frame should sound like, in the forms that the searches need. */
final class Target {
    /** How an excitation is heard. */
    final Response response = new Response();

    /** The weighted error that would be left with no excitation at all. */
    final float[] signal = new float[Rpcelp.MAX_SUBFRAME_SAMPLES];

    /** The correlation of {@link #signal} with a pulse at each position (eq. 12); then zeros. */
    final float[] correlations = new float[2 * LongCorrelator.TAPS];

    private int samples;
    private float energy;

    void set(float[] impulseResponse, float[] weightedError, int samples) {
        this.samples = samples;
        response.set(impulseResponse, samples);
        System.arraycopy(weightedError, 0, signal, 0, samples);
        response.filterBackwards(signal, correlations);
        energy = Correlation.dot(signal, signal, samples);
    }

    int samples() {
        return samples;
    }

    float energy() {
        return energy;
    }
}
