package io.crosspatch.gateway.leg.sip.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.testing.ManualTime;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConnectionTest {
    private final ManualTime time = new ManualTime();
    private final EmbeddedChannel channel = new EmbeddedChannel();
    private final List<Discard> discards = new ArrayList<>();

    private Connection open(boolean stranger) {
        Flow flow = new Flow(SipTransport.TCP, new InetSocketAddress(InetAddress.getLoopbackAddress(), 5060));
        return new Connection(flow, channel, stranger, time.scheduler(), message -> {}, discards::add);
    }

    private void arrive(String text) {
        channel.writeInbound(Unpooled.copiedBuffer(text, StandardCharsets.US_ASCII));
    }

    @Test
    void trickleDoesNotKeepAConnectionOpen() {
        Connection connection = open(false);
        time.advance(60_000);
        arrive("INVITE ");
        time.advance(9999);
        arrive("sip:");
        assertThat(connection.isOpen()).isTrue();

        time.advance(1);
        assertThat(connection.isOpen()).isFalse();
        assertThat(discards).containsExactly(Discard.CONNECTION);
    }

    @Test
    void strangerMustSendMoreThanKeepAlives() {
        Connection connection = open(true);
        arrive("\r\n");
        time.advance(10_000);

        assertThat(connection.isOpen()).isFalse();
    }

    @Test
    void oversizedMessageClosesTheConnectionAndIsCountedOnce() {
        Connection connection = open(false);
        arrive("INVITE sip:a SIP/2.0\r\nContent-Length: 2147483647\r\n\r\n");

        assertThat(connection.isOpen()).isFalse();
        assertThat(discards).containsExactly(Discard.TOO_LARGE);
        assertThat(time.isIdle()).isTrue();
    }
}
