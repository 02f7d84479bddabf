package io.crosspatch.gateway.server;

import io.crosspatch.gateway.audio.Levels;
import io.crosspatch.gateway.patch.PatchObserver;
import io.crosspatch.gateway.patch.Transmission;
import org.jspecify.annotations.Nullable;

/** Lets other threads see who has a patch's floor, and how loud they are. */
public final class OnAir implements PatchObserver {
    /** The level falls by 40 dB a second, as a meter's needle does, so that a few looks a second catch the peaks. */
    private static final double FALL_PER_SAMPLE = 0.001;

    private static final double QUIETEST_POWER = Levels.powerAt(-90);

    private volatile @Nullable Transmission holder;
    private volatile double peakPower;

    OnAir() {}

    @Override
    public void started(Transmission transmission) {
        peakPower = 0;
        holder = transmission;
    }

    @Override
    public void heard(short[] speech, int samples) {
        double fallen = peakPower * (1 - FALL_PER_SAMPLE * samples);
        peakPower = Math.max(fallen, Levels.power(speech, 0, samples));
    }

    @Override
    public void ended(Transmission transmission) {
        if (holder == transmission) {
            holder = null;
        }
    }

    /** It is the loop's own object, so its figures are fit to show but may be a frame apart from each other. */
    public @Nullable Transmission transmission() {
        return holder;
    }

    public double levelDbov() {
        return Levels.dbov(Math.max(peakPower, QUIETEST_POWER));
    }
}
