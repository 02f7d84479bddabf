package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.time.Timer;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** An open WebSocket that carries a {@link Session}. It is dropped when its peer falls silent or stops reading. */
@SuppressWarnings("FutureReturnValueIgnored") // A failure to write or close shows as an inactive channel.
final class Connection extends SimpleChannelInboundHandler<WebSocketFrame> implements PacketSink {
    static final String SUBPROTOCOL = "brew";
    static final int MAX_MESSAGE_BYTES = 16 * 1024;

    private static final long PING_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final int USUAL_MESSAGE_BYTES = 64;

    private final Channel channel;
    private final LegCounters counters;
    private final Consumer<String> onEnd;
    private final Timer pingTimer;
    private final Timer watchdog;
    private final Timer endTimer;
    private final Session session;

    private String whyEnding = "";
    private boolean ended;

    /** Takes over a channel whose handshake is done. {@code onEnd} is given the reason, unless we close it. */
    Connection(Channel channel, PatchLeg leg, Function<PacketSink, Session> sessions, Consumer<String> onEnd) {
        this.channel = channel;
        this.onEnd = onEnd;
        counters = leg.counters();
        pingTimer = leg.patch().scheduler().newTimer(this::ping);
        watchdog = leg.patch().scheduler().newTimer(() -> fail("it fell silent"));
        endTimer = leg.patch().scheduler().newTimer(this::failed);
        pingTimer.after(PING_NANOS);
        watchdog.after(SILENCE_NANOS);
        channel.pipeline().addLast(new WebSocketFrameAggregator(MAX_MESSAGE_BYTES), this);
        session = sessions.apply(this);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        if (ended || endTimer.isSet()) {
            return;
        }
        watchdog.after(SILENCE_NANOS);
        if (frame instanceof BinaryWebSocketFrame) {
            counters.count(Count.PACKETS_RECEIVED);
            receive(frame.content());
        } else if (frame instanceof PingWebSocketFrame) {
            write(new PongWebSocketFrame(frame.content().retain()));
        } else if (frame instanceof CloseWebSocketFrame) {
            write(new CloseWebSocketFrame(WebSocketCloseStatus.NORMAL_CLOSURE));
            fail("it closed the connection");
        } else if (!(frame instanceof PongWebSocketFrame)) {
            counters.drop(Drop.PAYLOAD_TYPE);
        }
    }

    private void receive(ByteBuf message) {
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
        if (cause instanceof CorruptedWebSocketFrameException) {
            counters.drop(Drop.MALFORMED);
        }
        fail(Channels.describe(cause));
    }

    @Override
    public ByteBuf newPacket() {
        return channel.alloc().buffer(USUAL_MESSAGE_BYTES);
    }

    @Override
    public void send(ByteBuf message) {
        if (write(new BinaryWebSocketFrame(message))) {
            counters.count(Count.PACKETS_SENT);
        }
    }

    private void ping() {
        pingTimer.after(PING_NANOS);
        write(new PingWebSocketFrame());
    }

    private boolean write(WebSocketFrame frame) {
        if (!whyEnding.isEmpty()) {
            frame.release();
            return false;
        }
        if (!channel.isWritable()) {
            frame.release();
            counters.drop(Drop.SEND_FAILED);
            fail(channel.isActive() ? "it does not take what we send" : "the connection was lost");
            return false;
        }
        channel.writeAndFlush(frame, channel.voidPromise());
        return true;
    }

    /** The session ends on a timer, as this may be called from inside the patch. */
    private void fail(String why) {
        if (!ended && whyEnding.isEmpty()) {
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
        write(new CloseWebSocketFrame(WebSocketCloseStatus.NORMAL_CLOSURE));
        channel.close();
    }
}
