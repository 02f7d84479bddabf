package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.time.Timer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketFrameEncoder;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** An open WebSocket that carries a {@link Session}. It is dropped when its peer falls silent or stops reading. */
@SuppressWarnings("FutureReturnValueIgnored") // A failure to write or close shows as an inactive channel.
final class Connection extends SimpleChannelInboundHandler<ByteBuf> implements PacketSink {
    /** Which end of the connection we are. */
    enum Role {
        CLIENT,
        SERVER
    }

    static final String SUBPROTOCOL = "brew";

    private static final long PING_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final Channel channel;
    private final Role role;
    private final LegCounters counters;
    private final Consumer<String> onEnd;
    private final Timer pingTimer;
    private final Timer watchdog;
    private final Timer endTimer;
    private final FrameReader reader;
    private final ByteBuf toSend = Unpooled.buffer(Frames.MAX_SHORT_LENGTH);
    private final Session session;

    private String whyEnding = "";
    private boolean ended;

    /** Takes over a channel whose handshake is done. {@code onEnd} is given the reason, unless we close it. */
    Connection(
            Channel channel, Role role, PatchLeg leg, Function<PacketSink, Session> sessions, Consumer<String> onEnd) {
        this.channel = channel;
        this.role = role;
        this.onEnd = onEnd;
        counters = leg.counters();
        pingTimer = leg.patch().scheduler().newTimer(this::ping);
        watchdog = leg.patch().scheduler().newTimer(() -> fail("it fell silent"));
        endTimer = leg.patch().scheduler().newTimer(this::failed);
        pingTimer.after(PING_NANOS);
        watchdog.after(SILENCE_NANOS);
        reader = new FrameReader(role == Role.SERVER, this::receive);
        channel.pipeline().remove(WebSocketFrameDecoder.class);
        channel.pipeline().remove(WebSocketFrameEncoder.class);
        channel.pipeline().addLast(this);
        session = sessions.apply(this);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf part) {
        if (!isEnding()) {
            reader.read(part);
        }
    }

    private void receive(int opcode, ByteBuf payload) {
        if (isEnding()) {
            return;
        }
        watchdog.after(SILENCE_NANOS);
        switch (opcode) {
            case Frames.BINARY -> receiveMessage(payload);
            case Frames.TEXT -> counters.drop(Drop.PAYLOAD_TYPE);
            case Frames.PING -> write(Frames.PONG, payload);
            case Frames.CLOSE -> {
                writeClose(WebSocketCloseStatus.NORMAL_CLOSURE);
                fail("it closed the connection");
            }
            default -> {
                // A pong only shows that the peer is there.
            }
        }
    }

    private void receiveMessage(ByteBuf message) {
        counters.count(Count.PACKETS_RECEIVED);
        try {
            session.receive(message);
        } catch (RuntimeException fault) {
            counters.fault(fault);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        fail("the connection was lost");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof CorruptedWebSocketFrameException corrupted) {
            counters.drop(Drop.MALFORMED);
            writeClose(corrupted.closeStatus());
        }
        fail(Channels.describe(cause));
    }

    @Override
    public ByteBuf newPacket() {
        return toSend.clear();
    }

    @Override
    public void send(ByteBuf message) {
        if (write(Frames.BINARY, message)) {
            counters.count(Count.PACKETS_SENT);
        }
    }

    private void ping() {
        pingTimer.after(PING_NANOS);
        write(Frames.PING, Unpooled.EMPTY_BUFFER);
    }

    private void writeClose(WebSocketCloseStatus status) {
        write(Frames.CLOSE, newPacket().writeShort(status.code()));
    }

    private boolean write(int opcode, ByteBuf payload) {
        if (!whyEnding.isEmpty()) {
            return false;
        }
        if (!channel.isWritable()) {
            counters.drop(Drop.SEND_FAILED);
            fail(channel.isActive() ? "it does not take what we send" : "the connection was lost");
            return false;
        }
        ByteBuf frame = channel.alloc().ioBuffer(Frames.MAX_HEADER_BYTES + payload.readableBytes());
        channel.writeAndFlush(
                role == Role.CLIENT
                        ? Frames.writeMasked(
                                frame,
                                opcode,
                                payload,
                                ThreadLocalRandom.current().nextInt())
                        : Frames.writePlain(frame, opcode, payload),
                channel.voidPromise());
        return true;
    }

    private boolean isEnding() {
        return ended || !whyEnding.isEmpty();
    }

    /** The session ends on a timer, as this may be called from inside the patch. */
    private void fail(String why) {
        if (!isEnding()) {
            whyEnding = why;
            endTimer.after(0);
        }
    }

    private void failed() {
        close();
        onEnd.accept(whyEnding);
    }

    /** Ends the session, tells the peer if it is still there, and closes the channel. */
    void close() {
        ended = true;
        pingTimer.cancel();
        watchdog.cancel();
        endTimer.cancel();
        session.close();
        writeClose(WebSocketCloseStatus.NORMAL_CLOSURE);
        channel.close();
    }
}
