package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.RawMessageChannel;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.Wire;
import java.net.InetAddress;

/** A {@link Flow}, as the library sees it. */
final class WireChannel extends MessageChannel implements RawMessageChannel {
    private final Flow flow;
    private final Wire wire;

    WireChannel(WirePoint point, Flow flow, Wire wire) {
        messageProcessor = point;
        this.flow = flow;
        this.wire = wire;
    }

    @Override
    public void sendMessage(SIPMessage message) {
        send(message.encodeAsBytes(getTransport()), message instanceof SIPRequest);
    }

    @Override
    protected void sendMessage(byte[] message, InetAddress host, int port, boolean isRequest) {
        send(message, isRequest);
    }

    /** Nobody listens on the port from which a closed connection came, so a response does not open another. */
    private void send(byte[] message, boolean isRequest) {
        if (isRequest || !isReliable() || wire.isConnected(flow)) {
            wire.send(flow, message);
        }
    }

    /** The library's short cut for a message to its own address, which is one that no peer has. */
    @Override
    public void processMessage(SIPMessage message) {}

    /** Connections outlive transactions. */
    @Override
    public void close() {}

    @Override
    public SIPTransactionStack getSIPStack() {
        return messageProcessor.getSIPStack();
    }

    @Override
    public String getTransport() {
        return flow.transport().name();
    }

    @Override
    protected String getPeerProtocol() {
        return getTransport();
    }

    @Override
    public boolean isReliable() {
        return flow.transport().isStream();
    }

    @Override
    public boolean isSecure() {
        return messageProcessor.isSecure();
    }

    @Override
    public String getPeerAddress() {
        return flow.host().getHostAddress();
    }

    @Override
    protected InetAddress getPeerInetAddress() {
        return flow.host();
    }

    @Override
    public InetAddress getPeerPacketSourceAddress() {
        return flow.host();
    }

    @Override
    public int getPeerPort() {
        return flow.remote().getPort();
    }

    @Override
    public int getPeerPacketSourcePort() {
        return getPeerPort();
    }

    @Override
    public String getViaHost() {
        return getPeerAddress();
    }

    @Override
    public int getViaPort() {
        return getPeerPort();
    }

    @Override
    public String getKey() {
        return flow.toString();
    }
}
