package io.crosspatch.gateway.leg.mmdvm;

import static io.crosspatch.gateway.leg.p25.Superframe.IMBE_BYTES;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.leg.p25.CallReader;
import io.crosspatch.gateway.leg.p25.Superframe;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.SpeechInput;
import io.netty.buffer.ByteBuf;

/** Turns the records of one sender into speech input. What it cannot use, it counts. */
final class MmdvmReader {
    static final Format FORMAT = Superframe.IMBE;

    /** P25Gateway tells its MMDVMHost of a change of talkgroup with a record that is cut short after it. */
    private static final int NOTICE_TYPE = 0x65;

    private static final int NOTICE_BYTES = 4;

    private final LegCounters counters;
    private final CallReader call;
    private final Frame frame = new Frame(FORMAT.codec());

    MmdvmReader(SpeechInput input, LegCounters counters) {
        this.counters = counters;
        call = new CallReader(input, counters, CallReader.Parity.IGNORED);
    }

    /** Whether a datagram has exactly the form of a voice record or an end. */
    static boolean recognises(ByteBuf datagram) {
        int type = Records.type(datagram);
        if (Superframe.isVoice(type)) {
            return datagram.readableBytes() == Records.voiceBytes(Superframe.slotOf(type));
        }
        return type == Records.END
                && datagram.readableBytes() == Records.END_BYTES
                && datagram.getLong(datagram.readerIndex() + 1) == 0;
    }

    /** Reads a datagram without consuming it, and says whether it was a record of the protocol. */
    boolean read(ByteBuf datagram, long nowNanos) {
        int type = Records.type(datagram);
        int length = datagram.readableBytes();
        int slot = Superframe.slotOf(type);
        if (Superframe.isVoice(type)
                && length >= Records.imbeOffset(slot) + IMBE_BYTES
                && length <= Records.voiceBytes(slot)) {
            datagram.getBytes(datagram.readerIndex() + Records.imbeOffset(slot), frame.bytes(), 0, IMBE_BYTES);
            frame.setGood(IMBE_BYTES);
            call.voice(slot, frame, Records.piece(datagram), nowNanos);
        } else if (type == Records.END && length == Records.END_BYTES) {
            call.end();
        } else if (!isHousekeeping(datagram)) {
            counters.drop(Drop.MALFORMED);
            return false;
        }
        return true;
    }

    private static boolean isHousekeeping(ByteBuf datagram) {
        return Records.isLinking(datagram, Records.POLL)
                || Records.isLinking(datagram, Records.UNLINK)
                || (Records.type(datagram) == NOTICE_TYPE && datagram.readableBytes() == NOTICE_BYTES);
    }
}
