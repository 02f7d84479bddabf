package io.crosspatch.gateway.leg.sip.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.testing.ManualTime;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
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
    void keepAlivesMayComeOneByOneButNotAsAFlood() {
        Connection connection = open(false);
        for (int i = 0; i < 100; i++) {
            arrive("\r\n\r\n");
        }
        assertThat(connection.isOpen()).isTrue();

        arrive("\r\n\r\n".repeat(17));
        assertThat(connection.isOpen()).isFalse();
        assertThat(discards).containsExactly(Discard.MALFORMED);
    }

    @Test
    void peerThatDoesNotReadFallsBehindAndIsThenDropped() {
        Connection connection = open(false);
        channel.pipeline().addFirst(new ChannelOutboundHandlerAdapter() {
            @Override
            public void flush(ChannelHandlerContext context) {
                // It takes nothing.
            }
        });
        connection.send(new byte[16_000]);
        assertThat(connection.isBehind()).isFalse();
        connection.send(new byte[240_000]);
        connection.send(new byte[16_000]);
        assertThat(connection.isBehind()).isTrue();

        connection.send(new byte[1]);
        assertThat(discards).containsExactly(Discard.CONNECTION);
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
