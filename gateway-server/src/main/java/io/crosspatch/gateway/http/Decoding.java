package io.crosspatch.gateway.http;

import io.netty.channel.Channel;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpHeadersFactory;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.TooLongHttpHeaderException;

/** Sets up Netty's reading of requests, so that an unfinished one holds little more memory than its bytes. */
final class Decoding {
    /** Each piece of a body holds on to the whole buffer that it was read into, until the pieces are merged. */
    private static final int READ_BYTES = 4096;

    private static final int MAX_BODY_PIECES = 16;

    private static final HttpHeadersFactory COUNTED = new HttpHeadersFactory() {
        @Override
        public HttpHeaders newHeaders() {
            return new CountedHeaders();
        }

        @Override
        public HttpHeaders newEmptyHeaders() {
            return newHeaders();
        }
    };

    private Decoding() {}

    static void addTo(Channel channel) {
        channel.config().setRecvByteBufAllocator(new FixedRecvByteBufAllocator(READ_BYTES));
        HttpDecoderConfig limits = new HttpDecoderConfig()
                .setMaxInitialLineLength(Limits.LINE_BYTES)
                .setMaxHeaderSize(Limits.HEADER_BYTES)
                .setHeadersFactory(COUNTED)
                .setTrailersFactory(COUNTED);
        HttpObjectAggregator bodies = new HttpObjectAggregator(Limits.BODY_BYTES, true);
        bodies.setMaxCumulationBufferComponents(MAX_BODY_PIECES);
        channel.pipeline().addLast(new HttpServerCodec(limits, Limits.PIPELINED), bodies);
    }

    /** Netty limits only their bytes, and a header of two bytes takes a hundred in memory. */
    private static final class CountedHeaders extends DefaultHttpHeaders {
        @Override
        public HttpHeaders add(CharSequence name, Object value) {
            if (size() >= Limits.HEADERS) {
                throw new TooLongHttpHeaderException("too many headers");
            }
            return super.add(name, value);
        }
    }
}
