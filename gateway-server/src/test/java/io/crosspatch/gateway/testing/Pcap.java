package io.crosspatch.gateway.testing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Writes datagrams between ports of loopback as a capture file, by the published layouts. */
public final class Pcap {
    /** A link type, with the header that it has before a packet of IPv4 or, where named, IPv6. */
    public enum Link {
        ETHERNET(1, "020000000001 020000000002 0800"),
        TWO_VLAN_TAGS(1, "020000000001 020000000002 88a8 0064 8100 00c8 0800"),
        LINUX_COOKED(113, "0000 0304 0006 0000000000000000 0800"),
        LINUX_COOKED_2_IPV6(276, "86dd 0000 00000001 0304 00 06 0000000000000000"),
        RAW(101, ""),
        RAW_IPV6(229, ""),
        BSD_LOOPBACK(0, "02000000"),
        BSD_LOOPBACK_IPV6(0, "1e000000"),
        WIRELESS(105, "");

        private final int type;
        private final String header;

        Link(int type, String header) {
            this.type = type;
            this.header = header;
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Packet(long millis, byte[] bytes) {}

    private static final long START_MILLIS = 1_700_000_000_000L;
    private static final String IPV6_LOOPBACK = "00000000000000000000000000000001";
    /** Hop-by-hop options, destination options of 16 bytes, and a fragment header that says there is no other. */
    private static final String IPV6_EXTENSIONS = "3c00010400000000 2c01010c000000000000000000000000 1100000000000001";

    private final Link link;
    private final List<Packet> packets = new ArrayList<>();

    public Pcap(Link link) {
        this.link = link;
    }

    public Pcap add(long millis, int fromPort, int toPort, byte[] payload) {
        int udpBytes = 8 + payload.length;
        String ip = link.name().endsWith("IPV6")
                ? "60000000 %04x 00 40".formatted(32 + udpBytes) + IPV6_LOOPBACK + IPV6_LOOPBACK + IPV6_EXTENSIONS
                : "4500 %04x 0000 4000 40 11 0000 7f000001 7f000001".formatted(20 + udpBytes);
        return add(millis, ip + udp(fromPort, toPort, payload));
    }

    /** Adds a stream from port 5000, each packet at the time of its timestamp. */
    public Pcap add(long millis, int toPort, List<RtpPacket> stream) {
        int first = stream.get(0).timestamp();
        stream.forEach(packet -> add(millis + (packet.timestamp() - first) / 8, 5000, toPort, packet.bytes()));
        return this;
    }

    private Pcap add(long millis, String ipHex) {
        packets.add(new Packet(START_MILLIS + millis, HexFormat.of().parseHex((link.header + ipHex).replace(" ", ""))));
        return this;
    }

    /** Adds a datagram's fragments of 64 bytes: those with these numbers, counted from 0, in this order. */
    public Pcap addFragments(long millis, int port, byte[] payload, int... numbers) {
        String whole = udp(port, port, payload);
        for (int number : numbers) {
            String part = whole.substring(128 * number, Math.min(128 * (number + 1), whole.length()));
            int more = 128 * (number + 1) < whole.length() ? 1 : 0;
            String ip = link.name().endsWith("IPV6")
                    ? "60000000 %04x 2c 40".formatted(8 + part.length() / 2)
                            + IPV6_LOOPBACK
                            + IPV6_LOOPBACK
                            + "1100 %04x 00000007".formatted(64 * number + more)
                    : "4500 %04x 0007 %04x 40 11 0000 7f000001 7f000001"
                            .formatted(20 + part.length() / 2, 8 * number + 0x2000 * more);
            add(millis, ip + part + "0000"); // The link may pad a packet.
        }
        return this;
    }

    public byte[] classic() {
        return classic(ByteOrder.LITTLE_ENDIAN, false);
    }

    public byte[] classic(ByteOrder order, boolean nanoseconds) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        int version = order.equals(ByteOrder.BIG_ENDIAN) ? 0x0002_0004 : 0x0004_0002;
        file.writeBytes(words(order, nanoseconds ? 0xA1B23C4D : 0xA1B2C3D4, version, 0, 0, 65_535, link.type));
        for (Packet packet : packets) {
            int fraction = (int) (packet.millis() % 1000) * (nanoseconds ? 1_000_000 : 1000);
            int length = packet.bytes().length;
            file.writeBytes(words(order, (int) (packet.millis() / 1000), fraction, length, length));
            file.writeBytes(packet.bytes());
        }
        return file.toByteArray();
    }

    /** Big-endian pcapng in milliseconds, with a block of a private kind, and the packets on a second interface. */
    public byte[] nextGeneration() {
        ByteOrder order = ByteOrder.BIG_ENDIAN;
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(words(order, 0x0A0D0D0A, 28, 0x1A2B3C4D, 0x0001_0000, -1, -1, 28));
        file.writeBytes(words(order, 1, 20, Link.WIRELESS.type << 16, 0, 20));
        file.writeBytes(words(order, 1, 32, link.type << 16, 0, 0x0009_0001, 3 << 24, 0, 32));
        file.writeBytes(words(order, 0x8000_0001, 16, 0, 16));
        for (Packet packet : packets) {
            int length = packet.bytes().length;
            int padding = -length & 3;
            int size = 32 + length + padding;
            long time = packet.millis();
            file.writeBytes(words(order, 6, size, 1, (int) (time >> 32), (int) time, length, length));
            file.writeBytes(packet.bytes());
            file.writeBytes(new byte[padding]);
            file.writeBytes(words(order, size));
        }
        return file.toByteArray();
    }

    private static String udp(int fromPort, int toPort, byte[] payload) {
        return "%04x%04x%04x0000".formatted(fromPort, toPort, 8 + payload.length)
                + HexFormat.of().formatHex(payload);
    }

    private static byte[] words(ByteOrder order, int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(order);
        bytes.asIntBuffer().put(words);
        return bytes.array();
    }
}
