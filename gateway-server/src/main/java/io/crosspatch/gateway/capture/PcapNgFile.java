package io.crosspatch.gateway.capture;

import io.crosspatch.gateway.file.ByteSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** The block format (draft-ietf-opsawg-pcapng): sections, each with its own byte order and interfaces. */
final class PcapNgFile extends PacketFile {
    private record Interface(int linkType, double tickSeconds) {}

    private static final int SECTION = 0x0A0D0D0A;
    private static final int INTERFACE = 1;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;

    private static final int BYTE_ORDER_MAGIC = 0x1A2B3C4D;
    private static final int WORD_BYTES = 4;
    /** The type, and the length before and after the body. */
    private static final int FRAMING_BYTES = 12;

    private static final int INTERFACE_FIELD_BYTES = 8;
    private static final int PACKET_FIELD_BYTES = 20;
    private static final int RESOLUTION_OPTION = 9;
    private static final int MAX_INTERFACES = 4096;

    private final List<Interface> interfaces = new ArrayList<>();

    PcapNgFile(ByteSource source) {
        super(source);
    }

    static boolean recognises(String head) {
        return head.startsWith("\n\r\r\n") && (head.startsWith("\032+<M", 8) || head.startsWith("M<+\032", 8));
    }

    @Override
    boolean readPacket() throws Flaw {
        while (!source.atEnd()) {
            ByteBuffer start = read(2 * WORD_BYTES);
            int type = start.getInt();
            int size = start.getInt();
            if (type == SECTION) {
                startSection(size);
            } else if (size < FRAMING_BYTES || size % WORD_BYTES != 0) {
                throw damaged();
            } else if (type == ENHANCED_PACKET || type == SIMPLE_PACKET) {
                takePacket(type, body(size));
                return true;
            } else if (type == INTERFACE) {
                addInterface(body(size));
            } else {
                skip(size - 2 * WORD_BYTES);
            }
        }
        return false;
    }

    /** The block's size had to be read before its byte order was known. */
    private void startSection(int sizeInOldOrder) throws Flaw {
        boolean sameOrder = read(WORD_BYTES).getInt() == BYTE_ORDER_MAGIC;
        if (!sameOrder) {
            order = order.equals(ByteOrder.BIG_ENDIAN) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        }
        interfaces.clear();
        skip((sameOrder ? sizeInOldOrder : Integer.reverseBytes(sizeInOldOrder)) - (long) FRAMING_BYTES);
    }

    private ByteBuffer body(int size) throws Flaw {
        return read(size - 2 * WORD_BYTES).limit(size - FRAMING_BYTES);
    }

    private void addInterface(ByteBuffer body) throws Flaw {
        if (body.limit() < INTERFACE_FIELD_BYTES || interfaces.size() == MAX_INTERFACES) {
            throw damaged();
        }
        double tickSeconds = 1e-6;
        for (int at = INTERFACE_FIELD_BYTES; at + WORD_BYTES < body.limit(); ) {
            if (body.getChar(at) == RESOLUTION_OPTION) {
                byte resolution = body.get(at + WORD_BYTES);
                tickSeconds = Math.pow(resolution < 0 ? 2 : 10, -(resolution & 0x7F));
            }
            at += WORD_BYTES + (body.getChar(at + 2) + WORD_BYTES - 1) / WORD_BYTES * WORD_BYTES;
        }
        interfaces.add(new Interface(body.getChar(0), tickSeconds));
    }

    /** A simple packet has no time, and comes from the first interface. */
    private void takePacket(int type, ByteBuffer body) throws Flaw {
        boolean enhanced = type == ENHANCED_PACKET;
        int offset = enhanced ? PACKET_FIELD_BYTES : WORD_BYTES;
        if (body.limit() < offset) {
            throw damaged();
        }
        int number = enhanced ? body.getInt() : 0;
        if (number < 0 || number >= interfaces.size()) {
            throw damaged();
        }
        linkType = interfaces.get(number).linkType();
        if (enhanced) {
            long ticks = ((long) body.getInt() << Integer.SIZE) | Integer.toUnsignedLong(body.getInt());
            seconds = (double) ticks * interfaces.get(number).tickSeconds();
        }
        length = (int) Math.min(Integer.toUnsignedLong(body.getInt()), body.limit() - offset);
        System.arraycopy(bytes, offset, bytes, 0, length);
    }

    private void skip(long count) throws Flaw {
        long left = count;
        for (; left > MAX_PACKET_BYTES; left -= MAX_PACKET_BYTES) {
            read(MAX_PACKET_BYTES);
        }
        read(left);
    }
}
