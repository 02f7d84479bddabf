package io.crosspatch.codec.imbe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Checks the fast or computed forms against plain formulas and the standard's printed values. */
class KernelsTest {
    @Test
    void fftEqualsThePlainTransform() {
        double[] re = new Random(5).doubles(Fft.SIZE, -1, 1).toArray();
        double[] im = new Random(6).doubles(Fft.SIZE, -1, 1).toArray();
        Fft fft = new Fft();
        for (int n = 0; n < Fft.SIZE; n++) {
            fft.set(n, (float) re[n], (float) im[n]);
        }

        fft.transform();

        for (int k = 0; k < Fft.SIZE; k++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int n = 0; n < Fft.SIZE; n++) {
                double angle = 2 * Math.PI * k * n / Fft.SIZE;
                sumRe += re[n] * Math.cos(angle) + im[n] * Math.sin(angle);
                sumIm += im[n] * Math.cos(angle) - re[n] * Math.sin(angle);
            }
            assertThat(Math.hypot(fft.real(k) - sumRe, fft.imaginary(k) - sumIm))
                    .as("bin %d", k)
                    .isLessThan(1e-4);
        }
    }

    @Test
    void logarithmAndPowerAreAsCloseAsStated() {
        for (float x = -40; x < 40; x += 0.037f) {
            assertThat((double) FastMath.exp2(x)).isCloseTo(Math.pow(2, x), withinPercentage(1e-3));
            assertThat(FastMath.log2((float) Math.pow(2, x))).isCloseTo(x, within(1e-5f));
        }
    }

    @Test
    void windowsAreThoseOfAnnexesBAndC() {
        float[] initial = Windows.kaiser(150, 5.25);
        assertThat(0.09207659f * initial[0]).isCloseTo(0.00270174f, within(1e-7f));
        assertThat(0.09207659f * initial[80]).isCloseTo(0.05359430f, within(1e-7f));
        assertThat(110.019872 * Spectrum.WINDOW[0]).isCloseTo(0.014873, within(1e-6));
        assertThat(110.019872 * Spectrum.WINDOW[58]).isCloseTo(0.524160, within(1e-6));
    }

    @Test
    void cycleHoldsEachHarmonicAtTwiceItsAmplitudeAndLittleElse() {
        SpeechModel model = new SpeechModel();
        model.periodSamples = 123.25f;
        model.harmonics = Pitch.MAX_HARMONICS;
        Arrays.fill(model.voiced, true);
        Waveforms waveforms = new Waveforms();
        for (int l = 1; l <= model.harmonics; l++) {
            Arrays.fill(model.amplitudes, 0);
            model.amplitudes[l] = 0.5f;
            waveforms.render(model, new Noise(), new Fft());

            double re = 0;
            double im = 0;
            double power = 0;
            for (int n = 0; n < 2048; n++) {
                double sample = waveforms.cycleAt(n << 21);
                re += sample * Math.cos(2 * Math.PI * l * n / 2048) / 1024;
                im += sample * Math.sin(2 * Math.PI * l * n / 2048) / 1024;
                power += sample * sample / 1024;
            }
            assertThat(Math.hypot(re, im)).as("harmonic %d", l).isCloseTo(1, within(1e-3));
            assertThat(power - re * re - im * im)
                    .as("distortion of harmonic %d", l)
                    .isLessThan(1e-3);
        }
    }

    @Test
    void enhancementDeepensValleysAndKeepsTheEnergy() {
        SpeechModel model = new SpeechModel();
        model.periodSamples = 53.25f;
        model.harmonics = 24;
        for (int l = 1; l <= model.harmonics; l++) {
            model.amplitudes[l] = l / 6 % 2 == 0 ? 1000 : 10;
        }
        float energy = model.energy();

        AmplitudeEnhancer.enhance(model);

        assertThat(model.energy()).isCloseTo(energy, withinPercentage(0.01));
        assertThat(model.amplitudes[14] / model.amplitudes[8])
                .as("both limits of eq. 108")
                .isCloseTo(100 * 1.2f / 0.5f, within(0.1f));
    }
}
