package io.crosspatch.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.stream.ChunkedInput;
import java.util.Iterator;

/** Gives Netty a long text piece by piece, as the client takes it. */
final class TextInput implements ChunkedInput<ByteBuf> {
    private static final int CHUNK_BYTES = 16 << 10;

    private final Iterator<String> pieces;
    private long bytes;

    TextInput(Iterator<String> pieces) {
        this.pieces = pieces;
    }

    @Override
    public boolean isEndOfInput() {
        return !pieces.hasNext();
    }

    @Override
    public ByteBuf readChunk(ByteBufAllocator allocator) {
        ByteBuf chunk = allocator.buffer(CHUNK_BYTES);
        while (chunk.readableBytes() < CHUNK_BYTES && pieces.hasNext()) {
            chunk.writeCharSequence(pieces.next(), UTF_8);
        }
        bytes += chunk.readableBytes();
        return chunk;
    }

    @SuppressWarnings("deprecation") // The interface still demands it.
    @Override
    public ByteBuf readChunk(ChannelHandlerContext context) {
        return readChunk(context.alloc());
    }

    @Override
    public long length() {
        return -1;
    }

    @Override
    public long progress() {
        return bytes;
    }

    @Override
    public void close() {}
}
