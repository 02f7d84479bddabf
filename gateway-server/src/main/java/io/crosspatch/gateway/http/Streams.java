package io.crosspatch.gateway.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.LastHttpContent;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** The responses that have no end. It belongs to the server's thread, and with none open it does nothing. */
final class Streams {
    private static final long TICK_MILLIS = 40;
    private static final int KEEP_ALIVE_TICKS = 250;
    /** Left to itself, the kernel would hide megabytes of a stalled client's backlog. */
    private static final int SEND_BUFFER_BYTES = 64 << 10;

    /** What a stream is made of. */
    interface Source {
        /** Writes what comes first. */
        void open(ByteBuf out);

        /** Writes what is new, and says whether there can be more. */
        boolean poll(ByteBuf out);

        /** Writes something harmless, so that a proxy keeps the connection and a dead one shows. */
        void keepAlive(ByteBuf out);

        void close();
    }

    private int open;

    boolean hasRoom() {
        return open < Limits.STREAMS;
    }

    /** Sends the body on a channel that has been given the headers. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
    void start(Channel channel, Response.Endless body) {
        open++;
        channel.config().setOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES);
        channel.config()
                .setWriteBufferWaterMark(
                        new WriteBufferWaterMark(Limits.STREAM_BACKLOG_BYTES, Limits.STREAM_BACKLOG_BYTES));
        ByteBuf first = Unpooled.buffer();
        body.source().open(first);
        channel.writeAndFlush(new DefaultHttpContent(first));
        Future<?> ticks = channel.eventLoop()
                .scheduleWithFixedDelay(new Pump(channel, body), TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
        channel.closeFuture().addListener(closed -> {
            ticks.cancel(false);
            body.source().close();
            open--;
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
    private static final class Pump implements Runnable {
        private final Channel channel;
        private final Response.Endless body;
        private int quietTicks;

        Pump(Channel channel, Response.Endless body) {
            this.channel = channel;
            this.body = body;
        }

        @Override
        public void run() {
            if (!channel.isWritable() || !body.stillAllowed().getAsBoolean()) {
                channel.close();
                return;
            }
            ByteBuf out = Unpooled.buffer(0);
            boolean more = body.source().poll(out);
            if (!out.isReadable() && ++quietTicks >= KEEP_ALIVE_TICKS) {
                body.source().keepAlive(out);
            }
            if (out.isReadable()) {
                quietTicks = 0;
                channel.writeAndFlush(new DefaultHttpContent(out));
            }
            if (!more) {
                channel.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT);
                channel.close();
            }
        }
    }
}
