package io.crosspatch.gateway.leg.usrp;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.gateway.net.UdpSocket;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.Marks;
import io.crosspatch.gateway.patch.SpeechInput;
import io.netty.buffer.ByteBuf;
import java.util.concurrent.TimeUnit;

/** Turns the packets of one sender into speech input. What it cannot use, it counts. */
final class UsrpReader {
    static final Format FORMAT = Formats.named("pcm");

    /** After this long without voice, what follows may be another talker, whose end was lost. */
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    /** Metadata that no voice has followed in this time is about some other transmission. */
    private static final long METADATA_NANOS = TimeUnit.SECONDS.toNanos(3);
    /** For this long after an end, a packet numbered just before it has been overtaken by it. */
    private static final long OVERTAKING_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private static final int MAX_OVERTAKEN = 3;

    private final SpeechInput input;
    private final LegCounters counters;
    private final Metadata metadata = new Metadata();
    private final PacketOrder order = new PacketOrder();
    private final byte[] samples = new byte[UdpSocket.MAX_DATAGRAM_BYTES];

    private boolean keyed;
    private long lastVoiceNanos;
    private long originPosition;
    private boolean identified;
    private String alias = "";
    private long metadataUntilNanos = Long.MIN_VALUE;
    private long overtakenUntilNanos = Long.MIN_VALUE;
    private int endSequence;

    UsrpReader(SpeechInput input, LegCounters counters) {
        this.input = input;
        this.counters = counters;
    }

    /** Reads a datagram without consuming it, and says whether it was a packet of the protocol. */
    boolean read(ByteBuf datagram, long nowNanos) {
        if (!UsrpHeader.begins(datagram) || datagram.readableBytes() > samples.length) {
            return drop(Drop.MALFORMED);
        }
        long type = UsrpHeader.type(datagram);
        int body = datagram.readerIndex() + UsrpHeader.BYTES;
        if (type == UsrpHeader.VOICE) {
            return UsrpHeader.isKeyed(datagram) ? readVoice(datagram, body, nowNanos) : readEnd(datagram, nowNanos);
        }
        order.skip(UsrpHeader.sequence(datagram));
        if (type == UsrpHeader.TEXT && Metadata.isAt(datagram, body)) {
            if (!metadata.read(datagram, body)) {
                return drop(Drop.MALFORMED);
            }
            metadataUntilNanos = nowNanos + METADATA_NANOS;
            overtakenUntilNanos = Long.MIN_VALUE;
        }
        return type <= UsrpHeader.LAST_CONTROL_TYPE || drop(Drop.PAYLOAD_TYPE);
    }

    private boolean readVoice(ByteBuf datagram, int body, long nowNanos) {
        int length = datagram.writerIndex() - body;
        int sequence = UsrpHeader.sequence(datagram);
        if (length == 0 || length % 2 != 0) {
            return drop(Drop.MALFORMED);
        }
        if (nowNanos < overtakenUntilNanos && isJustBeforeEnd(sequence)) {
            return drop(Drop.LATE);
        }
        boolean hasMetadata = nowNanos < metadataUntilNanos;
        boolean isNewName = hasMetadata && identified && !metadata.alias().equals(alias);
        boolean paused = nowNanos - lastVoiceNanos > PAUSE_NANOS;
        if (!keyed || paused || isNewName) {
            open(datagram, !keyed || hasMetadata, nowNanos);
        }
        if (hasMetadata) {
            identify();
        }
        lastVoiceNanos = nowNanos;
        datagram.getBytes(body, samples, 0, length);
        long offset = order.place(sequence, length / 2, hashOfSamples(length), nowNanos);
        if (offset == PacketOrder.COPY) {
            return drop(Drop.DUPLICATE);
        }
        input.receiveSamples(originPosition + offset, samples, 0, length);
        return true;
    }

    /** FMGateway starts each transmission at 0, however short the one before was. */
    private boolean isJustBeforeEnd(int sequence) {
        return sequence != 0 && endSequence - sequence > 0 && endSequence - sequence <= MAX_OVERTAKEN;
    }

    private void open(ByteBuf first, boolean surelyNew, long nowNanos) {
        keyed = true;
        identified = false;
        overtakenUntilNanos = Long.MIN_VALUE;
        // On a frame's boundary, which a packet of an odd length may have left.
        long next = input.nextPosition();
        originPosition = next + Math.floorMod(-next, UsrpHeader.PACKET_SAMPLES);
        order.restart(UsrpHeader.sequence(first), nowNanos);
        if (surelyNew) {
            input.begin();
        }
        if (UsrpHeader.talkgroup(first) > 0) {
            input.talkgroup(UsrpHeader.talkgroup(first));
        }
    }

    private void identify() {
        metadataUntilNanos = Long.MIN_VALUE;
        identified = !metadata.alias().isEmpty();
        alias = metadata.alias();
        input.talker(metadata.talker());
        if (metadata.talkgroup() != Marks.UNKNOWN) {
            input.talkgroup(metadata.talkgroup());
        }
        input.alias(alias);
    }

    private int hashOfSamples(int length) {
        int hash = 0;
        for (int i = 0; i < length; i++) {
            hash = 31 * hash + samples[i];
        }
        return hash;
    }

    private boolean readEnd(ByteBuf datagram, long nowNanos) {
        if (keyed) {
            keyed = false;
            endSequence = UsrpHeader.sequence(datagram);
            overtakenUntilNanos = nowNanos + OVERTAKING_NANOS;
            input.end();
        }
        return true;
    }

    private boolean drop(Drop why) {
        counters.drop(why);
        return false;
    }
}
