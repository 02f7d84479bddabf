package io.crosspatch.gateway.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Peels the link, IP and transport headers off packets. Checksums are ignored: senders leave them to their cards. */
final class Layers {
    // The LINKTYPE_ values of tcpdump.org.
    private static final int BSD_LOOPBACK = 0;
    private static final int ETHERNET = 1;
    private static final int RAW_IP = 101;
    private static final int OPENBSD_LOOPBACK = 108;
    private static final int LINUX_COOKED = 113;
    private static final int RAW_IPV4 = 228;
    private static final int RAW_IPV6 = 229;
    private static final int LINUX_COOKED_2 = 276;

    private static final int ETHER_IPV4 = 0x0800;
    private static final int ETHER_IPV6 = 0x86DD;
    private static final List<Integer> ETHER_VLAN_TAGS = List.of(0x8100, 0x88A8, 0x9100);

    // IP's protocol numbers.
    private static final int HOP_BY_HOP = 0;
    private static final int TCP = 6;
    private static final int UDP = 17;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int AUTHENTICATION = 51;
    private static final int DESTINATION_OPTIONS = 60;

    private static final int IPV4_BYTES = 20;
    private static final int IPV6_BYTES = 40;
    private static final int EXTENSION_BYTES = 8;
    private static final int UDP_BYTES = 8;
    private static final int TCP_BYTES = 20;
    private static final int NOT_IP = -1;

    private final Fragments fragments = new Fragments();
    private long unknownLinks;
    private int unknownLinkType;

    private long truncated;

    /** The datagram in a packet, if it has a whole one or the fragment that completes one. */
    @Nullable
    Datagram peel(int linkType, ByteBuf packet, long nanos) {
        int at = ipOffset(linkType, packet);
        if (at == NOT_IP || at + IPV4_BYTES > packet.writerIndex()) {
            return null;
        }
        ByteBuf ip = packet.slice(at, packet.writerIndex() - at);
        return switch (ip.getUnsignedByte(0) >> 4) {
            case 4 -> ipv4(ip, nanos);
            case 6 -> ip.readableBytes() < IPV6_BYTES ? null : ipv6(ip, nanos);
            default -> null;
        };
    }

    /** What had to be passed over, in words. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (unknownLinks > 0) {
            notes.add("packets of link type " + unknownLinkType + " are not read (" + unknownLinks + ")");
        }
        if (fragments.incomplete() > 0) {
            notes.add("packets that lack some of their IP fragments are not read (" + fragments.incomplete()
                    + "); a capture filter by port keeps only the first");
        }
        if (truncated > 0) {
            notes.add("datagrams that were not captured whole are not read (" + truncated + "); capture with '-s 0'");
        }
        return notes;
    }

    private int ipOffset(int linkType, ByteBuf packet) {
        return switch (linkType) {
            case RAW_IP, RAW_IPV4, RAW_IPV6 -> 0;
            case BSD_LOOPBACK, OPENBSD_LOOPBACK -> 4;
            case ETHERNET -> behindTags(packet, 12, 14);
            case LINUX_COOKED -> behindTags(packet, 14, 16);
            case LINUX_COOKED_2 -> behindTags(packet, 0, 20);
            default -> {
                unknownLinks++;
                unknownLinkType = linkType;
                yield NOT_IP;
            }
        };
    }

    /** Each VLAN tag (IEEE 802.1Q) is two bytes of its own, then the next EtherType. */
    private static int behindTags(ByteBuf packet, int typeOffset, int headerBytes) {
        int typeAt = typeOffset;
        for (int at = headerBytes; at <= packet.writerIndex(); at += 4) {
            int type = packet.getUnsignedShort(typeAt);
            if (!ETHER_VLAN_TAGS.contains(type)) {
                return type == ETHER_IPV4 || type == ETHER_IPV6 ? at : NOT_IP;
            }
            typeAt = at + 2;
        }
        return NOT_IP;
    }

    /** RFC 791 §3.1. */
    private @Nullable Datagram ipv4(ByteBuf ip, long nanos) {
        int protocol = ip.getUnsignedByte(9);
        int at = 4 * (ip.getByte(0) & 0x0F);
        int offset = 8 * (ip.getShort(6) & 0x1FFF);
        boolean isLast = (ip.getShort(6) & 0x2000) == 0;
        ByteBuf addresses = ip.slice(12, 8);
        if (offset == 0 && isLast) {
            return at > ip.writerIndex() ? null : transport(protocol, addresses, ip.slice(at, ip.writerIndex() - at));
        }
        Fragments.Packet packet = new Fragments.Packet(addresses.toString(ISO_8859_1), protocol, ip.getShort(4));
        ByteBuf fragment = fragment(ip, at, ip.getUnsignedShort(2));
        return fragment == null
                ? null
                : transport(protocol, addresses, fragments.add(packet, offset, isLast, fragment, nanos));
    }

    /** RFC 8200 §3 and §4; RFC 4302 §2.2 counts its length in other units. */
    private @Nullable Datagram ipv6(ByteBuf ip, long nanos) {
        int next = ip.getUnsignedByte(6);
        for (int at = IPV6_BYTES; at + EXTENSION_BYTES <= ip.writerIndex(); ) {
            int length;
            if (next == HOP_BY_HOP || next == ROUTING || next == DESTINATION_OPTIONS) {
                length = EXTENSION_BYTES * (ip.getUnsignedByte(at + 1) + 1);
            } else if (next == AUTHENTICATION) {
                length = 4 * (ip.getUnsignedByte(at + 1) + 2);
            } else if (next == FRAGMENT && (ip.getShort(at + 2) & 0xFFF9) == 0) {
                length = EXTENSION_BYTES; // The only fragment of its packet.
            } else if (next == FRAGMENT) {
                return ipv6Fragment(ip, at, nanos);
            } else {
                return transport(next, ip.slice(8, 32), ip.slice(at, ip.writerIndex() - at));
            }
            next = ip.getUnsignedByte(at);
            at += length;
        }
        return null;
    }

    private @Nullable Datagram ipv6Fragment(ByteBuf ip, int at, long nanos) {
        int protocol = ip.getUnsignedByte(at);
        int offset = ip.getShort(at + 2) & 0xFFF8;
        boolean isLast = (ip.getShort(at + 2) & 1) == 0;
        ByteBuf addresses = ip.slice(8, 32);
        Fragments.Packet packet = new Fragments.Packet(addresses.toString(ISO_8859_1), protocol, ip.getInt(at + 4));
        ByteBuf fragment = fragment(ip, at + EXTENSION_BYTES, IPV6_BYTES + ip.getUnsignedShort(4));
        return fragment == null
                ? null
                : transport(protocol, addresses, fragments.add(packet, offset, isLast, fragment, nanos));
    }

    /** A fragment ends where IP says, before any padding of the link. */
    private @Nullable ByteBuf fragment(ByteBuf ip, int start, int end) {
        truncated += end > ip.writerIndex() ? 1 : 0;
        return start >= end || end > ip.writerIndex() ? null : ip.slice(start, end - start);
    }

    /** {@code addresses} holds the sender's, then the receiver's. */
    private @Nullable Datagram transport(int protocol, ByteBuf addresses, @Nullable ByteBuf segment) {
        boolean isUdp = protocol == UDP;
        if (segment == null || (!isUdp && protocol != TCP) || segment.writerIndex() < (isUdp ? UDP_BYTES : TCP_BYTES)) {
            return null;
        }
        int header = isUdp ? UDP_BYTES : 4 * (segment.getUnsignedByte(12) >> 4);
        int length = isUdp ? segment.getUnsignedShort(4) : segment.writerIndex();
        if (length > segment.writerIndex()) {
            truncated++;
            return null;
        }
        int hostBytes = addresses.readableBytes() / 2;
        return length <= header
                ? null
                : new Datagram(
                        isUdp,
                        address(addresses.slice(0, hostBytes), segment.getUnsignedShort(0)),
                        address(addresses.slice(hostBytes, hostBytes), segment.getUnsignedShort(2)),
                        segment.slice(header, length - header));
    }

    private static InetSocketAddress address(ByteBuf host, int port) {
        try {
            return new InetSocketAddress(InetAddress.getByAddress(ByteBufUtil.getBytes(host)), port);
        } catch (UnknownHostException wrongLength) {
            throw new AssertionError(wrongLength);
        }
    }
}
