package io.crosspatch.gateway.leg.sip.transport;

import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.codec.TooLongFrameException;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One TCP or TLS connection, made by either side. */
@SuppressWarnings("FutureReturnValueIgnored") // Whatever fails on a channel closes it, and that is reported.
final class Connection extends SimpleChannelInboundHandler<byte[]> {
    /** For a message to be completed, and for a stranger to send the first. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private static final long IDLE_NANOS = TimeUnit.HOURS.toNanos(2);
    private static final int BEHIND_BYTES = 16 << 10;
    private static final int MAX_UNSENT_BYTES = 256 << 10;
    /** Left to itself, the kernel would keep megabytes for each peer that does not read. */
    private static final int SEND_BUFFER_BYTES = 64 << 10;

    private final Flow flow;
    private final Channel channel;
    private final boolean stranger;
    private final Consumer<byte[]> receiver;
    private final Consumer<Discard> discards;
    private final StreamFramer framer = new StreamFramer();
    private final Timer deadline;
    private boolean awaitsMessage;
    private String whyClosed = "the connection was closed";

    Connection(
            Flow flow,
            Channel channel,
            boolean stranger,
            Scheduler scheduler,
            Consumer<byte[]> receiver,
            Consumer<Discard> discards) {
        this.flow = flow;
        this.channel = channel;
        this.stranger = stranger;
        this.receiver = receiver;
        this.discards = discards;
        awaitsMessage = stranger;
        deadline = scheduler.newTimer(() -> drop(Discard.CONNECTION, "the connection timed out"));
        deadline.after(stranger ? PATIENCE_NANOS : IDLE_NANOS);
        channel.config().setWriteBufferWaterMark(new WriteBufferWaterMark(BEHIND_BYTES, BEHIND_BYTES));
        channel.config().setOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES);
        channel.pipeline().addLast(framer, this);
        channel.closeFuture().addListener(closed -> deadline.cancel());
    }

    /** Runs once the connection has closed, but never from inside a call to it. */
    void onClose(Consumer<String> action) {
        channel.closeFuture().addListener(closed -> channel.eventLoop().execute(() -> action.accept(whyClosed)));
    }

    void connect(@Nullable InetSocketAddress local) {
        channel.connect(flow.remote(), local).addListener(connected -> {
            if (!connected.isSuccess()) {
                close(describe(connected.cause()));
            }
        });
    }

    /** Until the connection is made, messages wait in the channel. */
    void send(byte[] message) {
        if (isBehind() && BEHIND_BYTES + channel.bytesBeforeWritable() > MAX_UNSENT_BYTES) {
            drop(Discard.CONNECTION, "the peer does not read");
            return;
        }
        channel.write(Unpooled.wrappedBuffer(message));
        if (channel.isActive()) {
            channel.flush();
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        context.flush();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, byte[] message) {
        awaitsMessage = false;
        // What was read before a close is still cut into messages.
        if (channel.isOpen()) {
            receiver.accept(message);
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (!awaitsMessage && channel.isOpen()) {
            awaitsMessage = framer.isInsideMessage();
            deadline.after(awaitsMessage ? PATIENCE_NANOS : IDLE_NANOS);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof TooLongFrameException) {
            drop(Discard.TOO_LARGE, describe(cause));
        } else if (cause instanceof CorruptedFrameException) {
            drop(Discard.MALFORMED, describe(cause));
        } else {
            close(describe(cause));
        }
    }

    private static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null ? describe(cause) : String.valueOf(failure.getMessage());
    }

    void drop(Discard why, String detail) {
        if (channel.isOpen()) {
            discards.accept(why);
            close(detail);
        }
    }

    void close(String why) {
        whyClosed = why;
        channel.close();
    }

    boolean isOpen() {
        return channel.isOpen();
    }

    /** Whether more waits to be sent than a peer that reads would leave. */
    boolean isBehind() {
        return channel.isActive() && !channel.isWritable();
    }

    boolean isStranger() {
        return stranger;
    }

    Flow flow() {
        return flow;
    }
}
