package io.crosspatch.gateway.capture;

import io.crosspatch.gateway.file.ByteSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The packets of a capture file, in turn. The fields describe the one last read. */
abstract class PacketFile {
    /** The largest snapshot length of libpcap. */
    static final int MAX_PACKET_BYTES = 262_144;

    final byte[] bytes = new byte[MAX_PACKET_BYTES];
    final ByteSource source;
    int length;
    int linkType;
    double seconds;
    /** Why reading ended before the file did, or empty. What came before is still good. */
    String flaw = "";

    ByteOrder order = ByteOrder.LITTLE_ENDIAN;

    PacketFile(ByteSource source) {
        this.source = source;
    }

    static PacketFile open(ByteSource source) {
        if (PcapNgFile.recognises(source.head())) {
            return new PcapNgFile(source);
        }
        if (PcapFile.recognises(source.head())) {
            return new PcapFile(source);
        }
        throw source.wrong("is neither pcap nor pcapng; give its real format with --from");
    }

    /** Reads the next packet; false at the end, after which it is not called again. */
    final boolean next() {
        try {
            return !source.atEnd() && readPacket();
        } catch (Flaw found) {
            flaw = String.valueOf(found.getMessage());
            return false;
        }
    }

    abstract boolean readPacket() throws Flaw;

    /** Reads fields in the file's byte order. They are valid until the next read. */
    final ByteBuffer read(long count) throws Flaw {
        if (count < 0 || count > MAX_PACKET_BYTES) {
            throw damaged();
        }
        if (source.readUpTo(bytes, 0, (int) count) < count) {
            throw new Flaw("its last packet is cut off");
        }
        return ByteBuffer.wrap(bytes, 0, (int) count).order(order);
    }

    final Flaw damaged() {
        return new Flaw("it is damaged at byte " + source.position() + ", and the rest is not read");
    }

    static final class Flaw extends Exception {
        private static final long serialVersionUID = 1;

        Flaw(String message) {
            super(message);
        }
    }
}
