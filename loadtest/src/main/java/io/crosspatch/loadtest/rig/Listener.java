package io.crosspatch.loadtest.rig;

import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.rtp.RtpClock;
import io.crosspatch.rtp.RtpHeader;
import io.crosspatch.rtp.payload.Blocks;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Times what comes out of a patch against what its {@link Talker} put in. */
public final class Listener {
    /** Learns of each packet that holds the talker's speech. */
    public interface Observer {
        /**
         * A packet has come.
         *
         * @param delayNanos from the time at which this place in the stream went in
         * @param lateNanos how much longer that is than for the promptest packet of the transmission so far
         */
        void heard(long delayNanos, long lateNanos);
    }

    private final RtpFormat format;
    private final Talker talker;
    private final Observer observer;
    private final Blocks unpacked = new Blocks();
    private @Nullable List<byte[]> recording;

    private long packets;
    private long speechPackets;
    private int lastSequence;
    private long index;
    private long leastDelayNanos = Long.MAX_VALUE;

    Listener(RtpFormat format, Talker talker, Observer observer) {
        this.format = format;
        this.talker = talker;
        this.observer = observer;
    }

    public Talker talker() {
        return talker;
    }

    /** A list that will fill with the blocks that are heard. */
    public List<byte[]> record() {
        recording = new ArrayList<>();
        return recording;
    }

    void receive(RtpHeader header, ByteBuf datagram, long nowNanos) {
        index += packets++ == 0 ? 0 : (short) (header.sequenceNumber() - lastSequence);
        lastSequence = header.sequenceNumber();
        if (index >= expectedPackets()) {
            return; // The tail of concealment with which the gateway waits for more.
        }
        speechPackets++;
        long delayNanos = nowNanos - talker.originNanos() - RtpClock.nanos(index * format.packetSamples());
        leastDelayNanos = Math.min(leastDelayNanos, delayNanos);
        observer.heard(delayNanos, delayNanos - leastDelayNanos);
        if (recording != null) {
            unpacked.clear();
            format.payload().unpack(datagram, header.payloadOffset(), header.payloadLength(), unpacked);
            for (int i = 0; i < unpacked.count(); i++) {
                recording.add(Arrays.copyOfRange(unpacked.bytes(), unpacked.offset(i), unpacked.offset(i + 1)));
            }
        }
    }

    private long expectedPackets() {
        return talker.speechSamples() / format.packetSamples();
    }

    public long packets() {
        return packets;
    }

    /** Whether the transmission came out up to its end. */
    public boolean heardEnd() {
        return packets > 0 && index >= expectedPackets() - 1;
    }

    /** Frames that should have come out. */
    public long missingFrames() {
        return Math.max(0, expectedPackets() - speechPackets) * format.framesPerPacket();
    }
}
