package io.crosspatch.gateway.net;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import org.jspecify.annotations.Nullable;

/**
 * How to open a UDP socket.
 *
 * @param listen a local address, or a multicast group to join
 * @param dscp the code point that marks what is sent
 * @param multicast set for a socket that joins or sends to a group
 */
public record UdpOptions(
        InetSocketAddress listen, int dscp, @Nullable Multicast multicast) {
    public record Multicast(String interfaceName, int hops) {}

    /** The code point is the upper six bits of the traffic class. */
    private static final int DSCP_SHIFT = 2;

    public UdpOptions(InetSocketAddress listen, int dscp) {
        this(listen, dscp, null);
    }

    DatagramChannel open() throws IOException {
        InetAddress host = listen.getAddress();
        DatagramChannel channel = null;
        try {
            channel = DatagramChannel.open(
                    host instanceof Inet4Address ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
            channel.configureBlocking(false);
            channel.setOption(StandardSocketOptions.IP_TOS, dscp << DSCP_SHIFT);
            // Other programs on this host may be members of the same group.
            channel.setOption(StandardSocketOptions.SO_REUSEADDR, host.isMulticastAddress());
            channel.bind(listen);
            if (multicast != null) {
                configure(channel, multicast);
            }
            return channel;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            if (channel != null) {
                channel.close();
            }
            throw new IOException("cannot listen on UDP " + HostPort.of(listen) + ": " + e.getMessage(), e);
        }
    }

    private void configure(DatagramChannel channel, Multicast group) throws IOException {
        NetworkInterface network = NetworkInterface.getByName(group.interfaceName());
        if (network == null) {
            throw new IOException("there is no network interface '" + group.interfaceName() + "'");
        }
        channel.setOption(StandardSocketOptions.IP_MULTICAST_IF, network);
        channel.setOption(StandardSocketOptions.IP_MULTICAST_TTL, group.hops());
        if (listen.getAddress().isMulticastAddress()) {
            channel.join(listen.getAddress(), network);
        }
    }
}
