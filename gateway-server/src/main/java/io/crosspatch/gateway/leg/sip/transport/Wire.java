package io.crosspatch.gateway.leg.sip.transport;

import java.net.InetSocketAddress;

/** Sends whole SIP messages, without ever waiting. It belongs to the SIP thread. */
public interface Wire {
    /** A longer message is dropped, and its connection closed. */
    int MAX_MESSAGE_BYTES = 16_384;

    interface Receiver {
        void received(Flow flow, byte[] message);

        /** A connection has ended, or could not be made. */
        void closed(Flow flow, String why);
    }

    /** Makes a connection if the flow needs one. */
    void send(Flow flow, byte[] message);

    boolean isConnected(Flow flow);

    /** Where the peer of this flow can reach us. */
    InetSocketAddress localAddress(Flow flow);

    /** The certificate of a TLS server on this flow must bear this name, instead of its address. */
    void expectName(Flow flow, String name);
}
