package io.crosspatch.gateway.leg.sip.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crosspatch.gateway.leg.sip.testing.Mutations;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.codec.TooLongFrameException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamFramerTest {
    private static final String FIRST = "INFO sip:a SIP/2.0\r\nl: 6\r\n\r\na\r\n\r\nb";
    private static final String SECOND = "ACK sip:a SIP/2.0\r\nCall-ID: l:9\r\n\r\n";

    private final EmbeddedChannel channel = new EmbeddedChannel(new StreamFramer());

    @AfterEach
    void release() {
        release(channel);
    }

    private static void release(EmbeddedChannel channel) {
        channel.pipeline().removeFirst();
        channel.finishAndReleaseAll();
    }

    private static List<String> cut(EmbeddedChannel channel, byte[] stream, int pieceBytes) {
        for (int at = 0; at < stream.length; at += pieceBytes) {
            channel.writeInbound(Unpooled.copiedBuffer(stream, at, Math.min(pieceBytes, stream.length - at)));
        }
        return channel.inboundMessages().stream()
                .map(message -> new String((byte[]) message, StandardCharsets.ISO_8859_1))
                .toList();
    }

    private List<String> cut(String stream, int pieceBytes) {
        return cut(channel, stream.getBytes(StandardCharsets.US_ASCII), pieceBytes);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 1000})
    void messagesAreFoundHoweverTheStreamIsCut(int pieceBytes) {
        assertThat(cut("\r\n" + FIRST + "\r\n\r\n" + SECOND + FIRST, pieceBytes))
                .containsExactly(FIRST, SECOND, FIRST);
    }

    @Test
    void pingGetsAPong() {
        cut("\r\n\r\n", 4);

        assertThat(channel.<ByteBuf>readOutbound().toString(StandardCharsets.US_ASCII))
                .isEqualTo("\r\n");
    }

    @Test
    void endlessHeadIsRefused() {
        assertThatThrownBy(() -> cut("x".repeat(17_000), 1000)).isInstanceOf(TooLongFrameException.class);
    }

    @Test
    void damagedStreamGivesItsOwnPiecesOrIsRefused() {
        Mutations.of(FIRST + SECOND + FIRST, 4, 1000).forEach(stream -> {
            EmbeddedChannel fresh = new EmbeddedChannel(new StreamFramer());
            try {
                List<String> messages = cut(fresh, stream.getBytes(StandardCharsets.ISO_8859_1), 9);
                assertThat(messages)
                        .allMatch(message -> message.contains("\r\n\r\n") && message.length() <= stream.length());
            } catch (RuntimeException refusal) {
                assertThat(refusal).isInstanceOfAny(TooLongFrameException.class, CorruptedFrameException.class);
            } finally {
                release(fresh);
            }
        });
    }
}
