package io.crosspatch.gateway.testing;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A real UDP socket on loopback, as the far end of a leg. */
public final class UdpParty implements AutoCloseable {
    /** Generous, since a test only waits this long when it is about to fail. */
    private static final int PATIENCE_MILLIS = 15_000;

    private final DatagramSocket socket;

    public UdpParty() throws IOException {
        this("127.0.0.1");
    }

    public UdpParty(String host) throws IOException {
        this(host, 0);
    }

    public UdpParty(String host, int port) throws IOException {
        socket = new DatagramSocket(new InetSocketAddress(InetAddress.getByName(host), port));
    }

    public int port() {
        return socket.getLocalPort();
    }

    /** Sends to a port of the loopback address of this socket's family. */
    public void send(int port, byte[] datagram) throws IOException {
        String host = socket.getLocalAddress().getAddress().length == 4 ? "127.0.0.1" : "::1";
        socket.send(new DatagramPacket(datagram, datagram.length, InetAddress.getByName(host), port));
    }

    /** Sends all at once, which the gateway's buffer takes for up to three seconds of speech. */
    public void send(int port, List<RtpPacket> packets) throws IOException {
        for (RtpPacket packet : packets) {
            send(port, packet.bytes());
        }
    }

    public byte[] receive() throws IOException {
        return receiveWithin(PATIENCE_MILLIS);
    }

    /** Waits for one datagram, and takes all that follow until there has been none for this long. */
    public List<byte[]> receiveUntilQuiet(int quietMillis) throws IOException {
        List<byte[]> datagrams = new ArrayList<>(List.of(receive()));
        datagrams.addAll(drain(quietMillis));
        return datagrams;
    }

    /** Takes datagrams, if there are any, until there has been none for this long. */
    public List<byte[]> drain(int quietMillis) throws IOException {
        List<byte[]> datagrams = new ArrayList<>();
        try {
            while (true) {
                datagrams.add(receiveWithin(quietMillis));
            }
        } catch (SocketTimeoutException quiet) {
            return datagrams;
        }
    }

    /** The packets of one RTP transmission. */
    public List<RtpPacket> receiveRtp() throws IOException {
        return receiveUntilQuiet(700).stream().map(RtpPacket::parse).toList();
    }

    private byte[] receiveWithin(int millis) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[4096], 4096);
        socket.setSoTimeout(millis);
        socket.receive(packet);
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }

    @Override
    public void close() {
        socket.close();
    }
}
