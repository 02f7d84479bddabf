package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.core.HostPort;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.MessageProcessor;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.SipTransport;
import io.crosspatch.gateway.leg.sip.transport.Wire;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** What the library takes for a listening socket of one transport. It binds nothing: the {@link Wire} does. */
final class WirePoint extends MessageProcessor {
    private final SipTransport kind;
    private final Wire wire;

    WirePoint(SIPTransactionStack stack, InetAddress address, int port, SipTransport kind, Wire wire) {
        super(address, port, kind.name(), stack);
        this.kind = kind;
        this.wire = wire;
    }

    @Override
    public MessageChannel createMessageChannel(HostPort target) throws IOException {
        InetAddress host =
                NetUtil.createInetAddressFromIpAddressString(target.getHost().getHostname());
        if (host == null) {
            throw new IOException("names are not looked up on the SIP thread");
        }
        return createMessageChannel(host, target.getPort());
    }

    @Override
    public MessageChannel createMessageChannel(InetAddress host, int port) {
        return new WireChannel(this, new Flow(kind, new InetSocketAddress(host, port)), wire);
    }

    @Override
    public SIPTransactionStack getSIPStack() {
        return sipStack;
    }

    @Override
    public void start() {}

    @Override
    public void stop() {}

    @Override
    public int getDefaultTargetPort() {
        return kind.defaultPort();
    }

    @Override
    public boolean isSecure() {
        return kind == SipTransport.TLS;
    }

    @Override
    public int getMaximumMessageSize() {
        return Wire.MAX_MESSAGE_BYTES;
    }

    @Override
    public boolean inUse() {
        return true;
    }
}
