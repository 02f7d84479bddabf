package io.crosspatch.gateway.patch;

import java.util.Arrays;
import java.util.stream.Stream;

/** Several observers as one. They may come and go while being called. */
final class Observers implements PatchObserver {
    private PatchObserver[] all = {};

    void add(PatchObserver observer) {
        all = Stream.concat(Arrays.stream(all), Stream.of(observer)).toArray(PatchObserver[]::new);
    }

    void remove(PatchObserver observer) {
        all = Arrays.stream(all).filter(other -> other != observer).toArray(PatchObserver[]::new);
    }

    @Override
    public void started(Transmission transmission) {
        for (PatchObserver observer : all) {
            observer.started(transmission);
        }
    }

    @Override
    public void heard(short[] speech, int samples) {
        for (PatchObserver observer : all) {
            observer.heard(speech, samples);
        }
    }

    @Override
    public void ended(Transmission transmission) {
        for (PatchObserver observer : all) {
            observer.ended(transmission);
        }
    }

    @Override
    public void processed(long nanos) {
        for (PatchObserver observer : all) {
            observer.processed(nanos);
        }
    }

    @Override
    public void sent(long latenessNanos) {
        for (PatchObserver observer : all) {
            observer.sent(latenessNanos);
        }
    }
}
