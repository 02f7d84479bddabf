package io.crosspatch.gateway.http;

import io.crosspatch.gateway.activity.Earpiece;
import io.crosspatch.gateway.records.Wav;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.RunningPatch;
import io.netty.buffer.ByteBuf;
import java.util.concurrent.RejectedExecutionException;

/** A patch's speech as a WAV file with no end. The time between transmissions is left out. */
final class Listening implements Streams.Source {
    private static final int KEEP_ALIVE_BYTES = 320;

    private final Gateway gateway;
    private final RunningPatch patch;
    private final Earpiece earpiece = new Earpiece();

    Listening(Gateway gateway, RunningPatch patch) {
        this.gateway = gateway;
        this.patch = patch;
    }

    @Override
    public void open(ByteBuf out) {
        patch.loop().execute(() -> patch.patch().addObserver(earpiece));
        out.writeBytes(Wav.header("", Wav.ENDLESS));
    }

    @Override
    public boolean poll(ByteBuf out) {
        earpiece.takeInto(out);
        return gateway.patch(patch.name()).orElse(null) == patch;
    }

    @Override
    public void keepAlive(ByteBuf out) {
        out.writeZero(KEEP_ALIVE_BYTES);
    }

    @Override
    public void close() {
        try {
            patch.loop().execute(() -> patch.patch().removeObserver(earpiece));
        } catch (RejectedExecutionException stopped) {
            // The patch has gone with its loop.
        }
    }
}
