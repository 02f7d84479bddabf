package io.crosspatch.gateway.leg.sip.media;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jitsi.utils.ByteArrayBuffer;

/** A heap buffer, as the SRTP library wants it. It borrows the buffer until the next {@link #wrap}. */
final class PacketView implements ByteArrayBuffer {
    private ByteBuf packet = Unpooled.EMPTY_BUFFER;

    void wrap(ByteBuf newPacket) {
        packet = newPacket;
    }

    @Override
    public byte[] getBuffer() {
        return packet.array();
    }

    @Override
    public int getOffset() {
        return packet.arrayOffset() + packet.readerIndex();
    }

    @Override
    public void setOffset(int offset) {
        packet.setIndex(offset - packet.arrayOffset(), offset - packet.arrayOffset() + getLength());
    }

    @Override
    public int getLength() {
        return packet.readableBytes();
    }

    @Override
    public void setLength(int length) {
        packet.writerIndex(packet.readerIndex() + length);
    }

    @Override
    public boolean isInvalid() {
        return false;
    }

    @Override
    public void readRegionToBuff(int offset, int length, byte[] out) {
        packet.getBytes(packet.readerIndex() + offset, out, 0, length);
    }

    @Override
    public void grow(int bytes) {
        packet.ensureWritable(bytes);
    }

    @Override
    public void append(byte[] bytes, int length) {
        packet.writeBytes(bytes, 0, length);
    }

    @Override
    public void shrink(int bytes) {
        setLength(getLength() - bytes);
    }
}
