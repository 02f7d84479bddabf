package io.crosspatch.rtp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;

/** Packets as literal bytes. */
public final class Hex {
    private Hex() {}

    public static ByteBuf bytes(String hex) {
        return Unpooled.wrappedBuffer(ByteBufUtil.decodeHexDump(plain(hex)));
    }

    public static String plain(String hex) {
        return hex.replaceAll("\\s", "");
    }

    static RtpHeader header(boolean marker, int sequence, int timestamp, int ssrc) {
        RtpHeader header = new RtpHeader();
        header.tryWrap(bytes("80%02x%04x%08x%08x".formatted(marker ? 0xE0 : 0x60, sequence & 0xFFFF, timestamp, ssrc)));
        return header;
    }
}
