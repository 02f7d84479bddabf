package io.crosspatch.gateway.capture;

import io.crosspatch.gateway.file.ByteSource;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over the datagrams of a capture, with a clock that never runs backwards. */
final class Datagrams {
    /** Packets of several interfaces may be this far out of order; further back, the clock was set. */
    private static final double DISORDER_SECONDS = 1;
    /** A century, which spans captures that were merged and still leaves arithmetic in nanoseconds room. */
    private static final double MAX_SECONDS = 3.2e9;

    private final PacketFile file;
    private final Layers layers = new Layers();
    private long packets;
    private double latestSeconds;
    private double elapsedSeconds;

    Datagrams(ByteSource source) {
        file = PacketFile.open(source);
    }

    /** The next datagram; null at the end, after which it is not called again. */
    @Nullable
    Datagram next() {
        while (file.next()) {
            tick();
            Datagram datagram = layers.peel(file.linkType, Unpooled.wrappedBuffer(file.bytes, 0, file.length), nanos());
            if (datagram != null) {
                return datagram;
            }
        }
        return null;
    }

    /** The time since the first packet. */
    long nanos() {
        return Math.round(elapsedSeconds * 1e9);
    }

    long packets() {
        return packets;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(layers.notes());
        if (!file.flaw.isEmpty()) {
            notes.add(file.flaw);
        }
        return notes;
    }

    private void tick() {
        double step = packets++ == 0 ? -DISORDER_SECONDS : file.seconds - latestSeconds;
        if (step > 0 || step <= -DISORDER_SECONDS) {
            latestSeconds = file.seconds;
            elapsedSeconds = Math.min(elapsedSeconds + Math.max(0, step), MAX_SECONDS);
        }
    }
}
