package io.crosspatch.loadtest.rig;

import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.rtp.payload.Blocks;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;

/** Speech as RTP payloads, coded beforehand so that sending it costs next to nothing. It repeats without end. */
public final class Script {
    private final RtpFormat format;
    private final List<byte[]> payloads = new ArrayList<>();

    public Script(RtpFormat format, List<byte[]> speech) {
        this.format = format;
        int perPacket = format.framesPerPacket() / format.format().framesPerBlock();
        Blocks blocks = new Blocks();
        for (byte[] block : speech) {
            System.arraycopy(block, 0, blocks.bytes(), blocks.add(block.length, false), block.length);
            if (blocks.count() == perPacket) {
                ByteBuf payload = Unpooled.buffer();
                format.payload().pack(blocks, payload);
                payloads.add(ByteBufUtil.getBytes(payload));
                blocks.clear();
            }
        }
    }

    RtpFormat format() {
        return format;
    }

    public int packets() {
        return payloads.size();
    }

    byte[] payload(long index) {
        return payloads.get((int) (index % payloads.size()));
    }
}
