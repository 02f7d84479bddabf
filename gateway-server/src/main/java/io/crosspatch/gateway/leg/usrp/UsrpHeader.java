package io.crosspatch.gateway.leg.usrp;

import io.netty.buffer.ByteBuf;

/** The 32 bytes with which every packet begins. */
final class UsrpHeader {
    static final int BYTES = 32;
    static final int VOICE = 0;
    static final int TEXT = 2;
    /** Dial strings, pings and commands have the types up to here. */
    static final int LAST_CONTROL_TYPE = 4;

    static final int PACKET_SAMPLES = 160;
    static final int VOICE_BYTES = 2 * PACKET_SAMPLES;

    private static final int MAGIC = 0x55535250; // "USRP"
    private static final int SEQUENCE_OFFSET = 4;
    private static final int KEYED_OFFSET = 12;
    private static final int TALKGROUP_OFFSET = 16;
    private static final int TYPE_OFFSET = 20;

    private UsrpHeader() {}

    static boolean begins(ByteBuf datagram) {
        return datagram.readableBytes() >= BYTES && datagram.getInt(datagram.readerIndex()) == MAGIC;
    }

    static int sequence(ByteBuf packet) {
        return packet.getInt(packet.readerIndex() + SEQUENCE_OFFSET);
    }

    static boolean isKeyed(ByteBuf packet) {
        return packet.getInt(packet.readerIndex() + KEYED_OFFSET) != 0;
    }

    static int talkgroup(ByteBuf packet) {
        return packet.getInt(packet.readerIndex() + TALKGROUP_OFFSET);
    }

    /** Most programs write the type little-endian, but FMGateway does not. */
    static long type(ByteBuf packet) {
        int at = packet.readerIndex() + TYPE_OFFSET;
        return Math.min(packet.getUnsignedIntLE(at), packet.getUnsignedInt(at));
    }

    static ByteBuf write(ByteBuf out, int sequence, boolean keyed, int type) {
        int start = out.writerIndex();
        return out.writeZero(BYTES)
                .setInt(start, MAGIC)
                .setInt(start + SEQUENCE_OFFSET, sequence)
                .setInt(start + KEYED_OFFSET, keyed ? 1 : 0)
                .setIntLE(start + TYPE_OFFSET, type);
    }
}
