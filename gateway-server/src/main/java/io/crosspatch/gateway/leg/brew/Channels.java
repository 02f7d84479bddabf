package io.crosspatch.gateway.leg.brew;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.ssl.NotSslRecordException;
import java.util.Objects;

/** What the TCP channels of both roles have in common. */
final class Channels {
    /** The limit for the body of an HTTP request or reply. */
    static final int MAX_BODY_BYTES = 16 * 1024;

    private static final int KERNEL_SEND_BYTES = 16 * 1024;
    private static final int MAX_UNSENT_BYTES = 16 * 1024;
    /** A peer that floods us gets this much of each turn of the loop. */
    private static final int READ_BYTES = 2048;

    private static final int MAX_READS_PER_TURN = 2;
    private static final int MAX_REASON_CHARS = 160;

    private Channels() {}

    /** Bounds what a channel can cost the other patches on its loop. */
    static void limit(Channel channel) {
        channel.config().setOption(ChannelOption.TCP_NODELAY, true);
        channel.config().setOption(ChannelOption.SO_SNDBUF, KERNEL_SEND_BYTES);
        channel.config().setWriteBufferWaterMark(new WriteBufferWaterMark(MAX_UNSENT_BYTES / 2, MAX_UNSENT_BYTES));
        channel.config()
                .setRecvByteBufAllocator(
                        new FixedRecvByteBufAllocator(READ_BYTES).maxMessagesPerRead(MAX_READS_PER_TURN));
    }

    /** The code point is the upper six bits of the traffic class. */
    static int trafficClass(int dscp) {
        return dscp << 2;
    }

    /** The root of a failure, for an operator. */
    static String describe(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof NotSslRecordException) {
            return "it does not use TLS";
        }
        String text = Objects.requireNonNullElse(
                        root.getMessage(), root.getClass().getSimpleName())
                .replaceFirst("^\\w+\\(\\.\\.\\) failed( with error\\(-?\\d+\\))?: ", "");
        return text.substring(0, Math.min(text.length(), MAX_REASON_CHARS));
    }
}
