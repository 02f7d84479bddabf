package io.crosspatch.gateway.leg.rtp;

import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.rtp.RtpSource;
import io.crosspatch.rtp.payload.Blocks;
import io.netty.buffer.ByteBuf;

/** Turns frames into the RTP packets of one stream. */
public final class RtpWriter {
    private final RtpFormat format;
    private final RtpSource source;
    private final Framer framer;
    private final Frame[] block;
    private final Blocks blocks = new Blocks();

    public RtpWriter(RtpFormat format, RtpSource source) {
        this.format = format;
        this.source = source;
        framer = format.format().newFramer();
        block = new Frame[format.format().framesPerBlock()];
    }

    /** The next packet is the first of a transmission. */
    public void start() {
        framer.reset();
        source.startSpurt();
    }

    /** Appends one packet that holds these frames, which must make whole blocks. */
    public void write(Frame[] frames, ByteBuf packet, long nowNanos) {
        blocks.clear();
        for (int at = 0; at < frames.length; at += block.length) {
            System.arraycopy(frames, at, block, 0, block.length);
            blocks.add(framer.pack(block, blocks.bytes(), blocks.size()), block[0].isBad());
        }
        write(blocks, frames.length * format.codec().frameSamples(), packet, nowNanos);
    }

    /** Appends one packet of blocks that are packed already, and hold this many samples. */
    public void write(Blocks packed, int samples, ByteBuf packet, long nowNanos) {
        source.writeSpeechHeader(packet, format.payloadType(), samples, nowNanos);
        format.payload().pack(packed, packet);
        source.count(packet);
    }
}
