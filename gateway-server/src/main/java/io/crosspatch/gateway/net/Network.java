package io.crosspatch.gateway.net;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.List;

/** A range of addresses, as in {@code 10.0.0.0/8}. */
public record Network(InetAddress base, int prefixBits) {
    /**
     * Reads a network, or a single address.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static Network parse(String text) {
        String[] parts = text.split("/", 2);
        InetAddress base = NetUtil.createInetAddressFromIpAddressString(parts[0]);
        if (base != null) {
            int allBits = base.getAddress().length * Byte.SIZE;
            String prefix = parts.length == 1 ? Integer.toString(allBits) : parts[1];
            if (prefix.matches("\\d{1,3}") && Integer.parseInt(prefix) <= allBits) {
                return new Network(base, Integer.parseInt(prefix));
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not an IP address or a network such as 10.0.0.0/8");
    }

    /** Allocates; on the media path, ask a {@link Gate}. */
    public static boolean anyContains(List<Network> networks, InetAddress address) {
        return networks.stream().anyMatch(network -> network.contains(address));
    }

    private boolean contains(InetAddress address) {
        byte[] ours = base.getAddress();
        byte[] theirs = address.getAddress();
        if (ours.length != theirs.length) {
            return false;
        }
        for (int bit = 0; bit < prefixBits; bit += Byte.SIZE) {
            int mask = 0xFF00 >> Math.min(Byte.SIZE, prefixBits - bit) & 0xFF;
            if (((ours[bit / Byte.SIZE] ^ theirs[bit / Byte.SIZE]) & mask) != 0) {
                return false;
            }
        }
        return true;
    }
}
