package io.crosspatch.gateway.leg.sip.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.codec.TooLongFrameException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a stream into messages by their Content-Length (RFC 3261 §18.3), and answers keep-alives (RFC 5626 §3.5.1). */
public final class StreamFramer extends ByteToMessageDecoder {
    private static final byte[] PONG = {'\r', '\n'};
    private static final int BLANK_LINE = 0x0D0A0D0A;
    /** Keep-alives come seconds apart, so a run of them in one read is a flood. */
    private static final int MAX_BLANKS_AT_ONCE = 16;

    private static final Pattern CONTENT_LENGTH =
            Pattern.compile("\n(?:content-length|l)[ \t]*+:\\s*+(\\S*+)", Pattern.CASE_INSENSITIVE);

    /** How far the message at the front is known to have no blank line, so that a trickle is searched once. */
    private int searched;
    /** The length of the message at the front, or 0 until its head is whole. */
    private int length;

    private int blanks;

    StreamFramer() {}

    /**
     * The Content-Length in a message's head, if it has one.
     *
     * @throws NumberFormatException if it is not a length
     */
    public static OptionalInt contentLength(String head) {
        Matcher header = CONTENT_LENGTH.matcher(head);
        if (!header.find()) {
            return OptionalInt.empty();
        }
        int length = Integer.parseInt(header.group(1));
        if (length < 0) {
            throw new NumberFormatException("negative length");
        }
        return OptionalInt.of(length);
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (searched == 0 && skipKeepAlive(context, in)) {
            if (++blanks > MAX_BLANKS_AT_ONCE) {
                in.skipBytes(in.readableBytes());
                throw new CorruptedFrameException("too many blank lines");
            }
            return;
        }
        if (length == 0) {
            length = measure(in);
        }
        if (length > 0 && in.readableBytes() >= length) {
            out.add(ByteBufUtil.getBytes(in.readSlice(length)));
            searched = 0;
            length = 0;
            blanks = 0;
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) throws Exception {
        blanks = 0;
        super.channelReadComplete(context);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection.
    private static boolean skipKeepAlive(ChannelHandlerContext context, ByteBuf in) {
        if (in.readableBytes() >= Integer.BYTES && in.getInt(in.readerIndex()) == BLANK_LINE) {
            in.skipBytes(Integer.BYTES);
            if (context.channel().isWritable()) {
                context.writeAndFlush(Unpooled.wrappedBuffer(PONG));
            }
            return true;
        }
        byte first = in.getByte(in.readerIndex());
        boolean blank = first == '\r' || first == '\n';
        in.skipBytes(blank ? 1 : 0);
        return blank;
    }

    private int measure(ByteBuf in) {
        for (; searched + Integer.BYTES <= in.readableBytes(); searched++) {
            int headBytes = searched + Integer.BYTES;
            requireRoom(headBytes);
            if (in.getInt(in.readerIndex() + searched) == BLANK_LINE) {
                return requireRoom((long) headBytes + bodyBytes(in, headBytes));
            }
        }
        return 0;
    }

    private static int bodyBytes(ByteBuf in, int headBytes) {
        try {
            return contentLength(in.toString(in.readerIndex(), headBytes, StandardCharsets.ISO_8859_1))
                    .orElse(0);
        } catch (NumberFormatException e) {
            throw new CorruptedFrameException("a message has a bad Content-Length", e);
        }
    }

    private static int requireRoom(long messageBytes) {
        if (messageBytes > Wire.MAX_MESSAGE_BYTES) {
            throw new TooLongFrameException("a message is too large");
        }
        return (int) messageBytes;
    }

    /** Whether part of a message has come, and the rest has not. */
    boolean isInsideMessage() {
        return actualReadableBytes() > 0;
    }
}
