package io.crosspatch.gateway.server;

import io.crosspatch.gateway.patch.PatchObserver;
import io.crosspatch.gateway.patch.Transmission;
import org.jspecify.annotations.Nullable;

/** Lets other threads see whether somebody has a patch's floor. */
final class OnAir implements PatchObserver {
    private volatile @Nullable Transmission holder;

    @Override
    public void started(Transmission transmission) {
        holder = transmission;
    }

    @Override
    public void ended(Transmission transmission) {
        if (holder == transmission) {
            holder = null;
        }
    }

    boolean isTaken() {
        return holder != null;
    }
}
