package io.crosspatch.gateway.capture;

import io.crosspatch.gateway.file.ByteSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;

/** The classic format (draft-ietf-opsawg-pcap): one header, then a record for each packet. */
final class PcapFile extends PacketFile {
    private static final int HEADER_BYTES = 24;
    private static final int LINK_TYPE_OFFSET = 20;
    private static final int RECORD_BYTES = 16;
    private static final int NANOSECOND_MAGIC = 0xA1B23C4D;

    private final double tickSeconds;

    PcapFile(ByteSource source) {
        super(source);
        source.require(bytes, 0, HEADER_BYTES, "its header");
        order = bytes[0] == (byte) 0xA1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer header = ByteBuffer.wrap(bytes).order(order);
        tickSeconds = header.getInt(0) == NANOSECOND_MAGIC ? 1e-9 : 1e-6;
        // The upper half tells of a frame check sequence, which the lengths in IP make harmless.
        linkType = header.getInt(LINK_TYPE_OFFSET) & 0xFFFF;
    }

    static boolean recognises(String head) {
        return Stream.of("\241\262\303\324", "\324\303\262\241", "\241\262\074\115", "\115\074\262\241")
                .anyMatch(head::startsWith);
    }

    @Override
    boolean readPacket() throws Flaw {
        ByteBuffer record = read(RECORD_BYTES);
        seconds = (double) Integer.toUnsignedLong(record.getInt()) + record.getInt() * tickSeconds;
        length = read(record.getInt()).remaining();
        return true;
    }
}
