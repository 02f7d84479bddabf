package io.crosspatch.gateway.leg.brew;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.crosspatch.gateway.leg.testing.Capture;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayList;
import java.util.List;

/** The far side of a TCP connection that has no socket. It reads and writes WebSocket frames by hand. */
final class FakeSocket {
    private final StringBuilder unread = new StringBuilder();

    /** It releases each buffer at once, as a socket would, whether or not the test reads it. */
    final EmbeddedChannel channel = new EmbeddedChannel() {
        @Override
        protected void handleOutboundMessage(Object part) {
            unread.append(((ByteBuf) part).toString(ISO_8859_1));
            ReferenceCountUtil.release(part);
        }

        @Override
        protected void handleInboundMessage(Object unhandled) {
            ReferenceCountUtil.release(unhandled);
        }
    };

    void write(byte[] bytes) {
        if (channel.isOpen()) {
            channel.writeInbound(Unpooled.wrappedBuffer(bytes));
        }
    }

    void write(String text) {
        write(text.getBytes(ISO_8859_1));
    }

    /** Writes a short frame with this first byte; a client masks its frames, here with zeros. */
    void writeFrame(String first, String payload, boolean masked) {
        String length = "%02x".formatted(payload.length() / 2 | (masked ? 0x80 : 0));
        write(Capture.bytes(first + length + (masked ? "00000000" : "") + payload));
    }

    /** All that the leg has written since the last read. */
    String read() {
        channel.runPendingTasks();
        String text = unread.toString();
        unread.setLength(0);
        return text;
    }

    /** The same as short frames, each as its first byte and its unmasked payload. */
    List<String> readFrames() {
        ByteBuf in = Unpooled.wrappedBuffer(read().getBytes(ISO_8859_1));
        List<String> frames = new ArrayList<>();
        while (in.isReadable()) {
            StringBuilder frame = new StringBuilder("%02x".formatted(in.readByte()));
            int length = in.readUnsignedByte();
            int mask = length >= 0x80 ? in.readInt() : 0;
            for (int i = 0; i < (length & 0x7F); i++) {
                frame.append("%02x".formatted((byte) (in.readByte() ^ (mask >> (24 - 8 * (i % 4))))));
            }
            frames.add(frame.toString());
        }
        return frames;
    }

    boolean isOpen() {
        return channel.isOpen();
    }
}
