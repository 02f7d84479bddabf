package io.crosspatch.gateway.leg.brew;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.TooLongHttpContentException;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a request, and leaves every reply to {@link Reception}. Netty's own replies keep the connection open and
 * are not counted, so a peer that never read them could fill the heap.
 */
final class RequestAggregator extends HttpObjectAggregator {
    RequestAggregator() {
        super(Channels.MAX_BODY_BYTES);
    }

    @Override
    protected @Nullable Object newContinueResponse(HttpMessage start, int maxContentLength, ChannelPipeline pipeline) {
        return null;
    }

    @Override
    protected void handleOversizedMessage(ChannelHandlerContext context, HttpMessage oversized) {
        throw new TooLongHttpContentException();
    }
}
