package io.crosspatch.gateway.leg.dfsi;

import static io.crosspatch.gateway.leg.p25.Superframe.FRAMES;
import static io.crosspatch.gateway.leg.p25.Superframe.FRAME_SAMPLES;
import static io.crosspatch.gateway.leg.p25.Superframe.IMBE_BYTES;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.p25.Header;
import io.crosspatch.gateway.leg.p25.P25Endpoint;
import io.crosspatch.gateway.leg.p25.Superframe;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.patch.Marks;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.crosspatch.rtp.RtpSource;
import io.netty.buffer.ByteBuf;
import java.util.concurrent.TimeUnit;

/** Sends calls to a station: start, header, voice and ends, with the start repeated until it is acknowledged. */
final class DfsiEndpoint extends P25Endpoint {
    private static final int END_COPIES = 4;
    private static final long END_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private static final int HEADER_UNIT = 0x0;
    private static final int FIRST_LDU_UNIT = 0x5;
    private static final int SECOND_LDU_UNIT = 0xA;
    private static final int NAC_SHIFT = 4;
    private static final int SUPERFRAME_COUNTER_SHIFT = 2;
    private static final int SUPERFRAME_COUNTER_MODULUS = 4;

    private final int nac;
    private final RtpSource source;
    private final Scheduler scheduler;
    private final PacketSink sink;
    private final Header header = new Header();
    private final Timer endTimer;

    private int timestamp;
    private boolean acknowledged;
    private int endsLeft;

    DfsiEndpoint(Settings settings, RtpSource source, Scheduler scheduler, PacketSink sink) {
        super(settings.find(TALKGROUP).orElse(Marks.UNKNOWN));
        nac = settings.get(DfsiKeys.NAC);
        this.source = source;
        this.scheduler = scheduler;
        this.sink = sink;
        endTimer = scheduler.newTimer(this::repeatEnd);
        timestamp = source.timestampAt(scheduler.nanoTime());
    }

    @Override
    protected void sendStart(int talkgroup) {
        stopRepeating();
        acknowledged = false;
        timestamp = source.timestampAt(scheduler.nanoTime());
        sink.send(writeStart(newPacket(1).writeByte(Blocks.START), HEADER_UNIT));
        header.writeClear(talkgroup);
        for (int half = 0; half < 2; half++) {
            ByteBuf packet = open(Blocks.HEADER_1 + half).writeByte(Blocks.HEADER_FRAME_TYPE + half);
            header.writeHalf(half, packet);
            finish(packet.writeZero(Blocks.HEADER_STATUS_BYTES), HEADER_UNIT);
        }
    }

    @Override
    protected void sendVoice(long frameNumber, byte[] imbe, int piece) {
        int slot = (int) (frameNumber % FRAMES);
        int superframe = (int) (frameNumber / FRAMES % SUPERFRAME_COUNTER_MODULUS);
        ByteBuf packet = open(Blocks.VOICE)
                .writeByte(Superframe.typeOf(slot))
                .writeBytes(imbe, 0, IMBE_BYTES)
                .writeShort(superframe << SUPERFRAME_COUNTER_SHIFT);
        int trailer = packet.writerIndex();
        packet.writeZero(Blocks.trailerBytes(slot));
        if (Superframe.hasPiece(slot)) {
            packet.setMedium(trailer, piece);
        }
        finish(packet, Superframe.isInFirstLdu(slot) ? FIRST_LDU_UNIT : SECOND_LDU_UNIT);
        timestamp += FRAME_SAMPLES;
    }

    @Override
    protected void sendEnd(long frames) {
        endsLeft = END_COPIES;
        repeatEnd();
    }

    private void repeatEnd() {
        if (--endsLeft > 0) {
            endTimer.after(END_INTERVAL_NANOS);
        }
        sink.send(newPacket(1).writeByte(Blocks.END));
    }

    void stopRepeating() {
        endTimer.cancel();
    }

    /** The station has acknowledged our start. */
    void startAcknowledged() {
        acknowledged = true;
    }

    /** Acknowledges the station's start. */
    void acknowledgeStart() {
        sink.send(newPacket(1).writeByte(Blocks.START_ACKNOWLEDGED));
    }

    /** Begins a packet for one block, which a start follows until that is acknowledged. */
    private ByteBuf open(int type) {
        return acknowledged
                ? newPacket(1).writeByte(type)
                : newPacket(2).writeByte(type).writeByte(Blocks.START);
    }

    private void finish(ByteBuf packet, int dataUnit) {
        sink.send(acknowledged ? packet : writeStart(packet, dataUnit));
    }

    private ByteBuf writeStart(ByteBuf packet, int dataUnit) {
        return packet.writeShort(nac << NAC_SHIFT | dataUnit).writeByte(0);
    }

    private ByteBuf newPacket(int blocks) {
        ByteBuf packet = sink.newPacket();
        source.writeHeader(packet, false, Blocks.PAYLOAD_TYPE, timestamp);
        return packet.writeByte(Blocks.COMPACT | blocks);
    }
}
