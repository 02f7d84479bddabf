package io.crosspatch.gateway.http;

import static io.netty.handler.codec.http.HttpResponseStatus.INTERNAL_SERVER_ERROR;
import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpChunkedInput;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.stream.ChunkedWriteHandler;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers the requests of one client, one at a time. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
final class Connection extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

    private final Channel channel;
    private final Routes routes;
    private final Connections connections;
    private final Streams streams;
    private final Executor changes;
    private @Nullable Future<?> deadline;
    private boolean busy;
    private boolean keepAlive;
    private boolean headOnly;
    private boolean takesChunks;

    Connection(Channel channel, Routes routes, Connections connections, Streams streams, Executor changes) {
        this.channel = channel;
        this.routes = routes;
        this.connections = connections;
        this.streams = streams;
        this.changes = changes;
    }

    void start() {
        Decoding.addTo(channel);
        channel.pipeline().addLast(new ChunkedWriteHandler(), this);
        channel.closeFuture().addListener(closed -> cancelDeadline());
        setDeadline();
        connections.admit(channel);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest message) {
        if (busy) {
            // A client that pipelines sends again what was not answered (RFC 9112 §9.3.2).
            keepAlive = false;
            return;
        }
        setBusy(true);
        cancelDeadline();
        takesChunks = message.protocolVersion().equals(HttpVersion.HTTP_1_1);
        keepAlive = takesChunks
                && HttpUtil.isKeepAlive(message)
                && message.decoderResult().isSuccess();
        headOnly = message.method().equals(HttpMethod.HEAD);
        try {
            dispatch(Request.of(message, (InetSocketAddress) channel.remoteAddress()));
        } catch (Refusal refusal) {
            send(refusal.response());
        }
    }

    private void dispatch(Request request) {
        Route route = routes.find(request);
        if (!route.isChange()) {
            send(answer(route, request));
            return;
        }
        try {
            CompletableFuture.supplyAsync(() -> answer(route, request), changes)
                    .thenAcceptAsync(this::send, channel.eventLoop());
        } catch (RejectedExecutionException full) {
            throw new Refusal(SERVICE_UNAVAILABLE, Limits.WAITING_CHANGES + " changes are waiting; try again");
        }
    }

    private Response answer(Route route, Request request) {
        try {
            Response response = route.handler().apply(request);
            if (response.body() instanceof Response.Endless && !streams.hasRoom()) {
                throw new Refusal(SERVICE_UNAVAILABLE, Limits.STREAMS + " streams are open; close one");
            }
            return response;
        } catch (Refusal refusal) {
            return refusal.response();
        } catch (RuntimeException fault) {
            LOG.error("Fault in answering {}", request, fault);
            return Response.error(INTERNAL_SERVER_ERROR, "an internal error; see the log", List.of());
        }
    }

    private void send(Response response) {
        HttpHeaders headers = response.headers();
        keepAlive &= !(response.body() instanceof Response.Endless);
        if (!keepAlive) {
            headers.set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
        }
        if (response.body() instanceof Response.Whole body) {
            sendWhole(response, body.text().getBytes(UTF_8));
            return;
        }
        if (takesChunks) {
            headers.set(HttpHeaderNames.TRANSFER_ENCODING, HttpHeaderValues.CHUNKED);
        }
        writeHead(response);
        if (headOnly) {
            finishWith(LastHttpContent.EMPTY_LAST_CONTENT);
        } else if (response.body() instanceof Response.Pieces body) {
            connections.beginLongResponse(channel);
            finishWith(new HttpChunkedInput(new TextInput(body.pieces())));
        } else if (response.body() instanceof Response.Endless body) {
            streams.start(channel, body);
        }
    }

    private void sendWhole(Response response, byte[] body) {
        if (body.length > Limits.SHORT_RESPONSE_BYTES) {
            connections.beginLongResponse(channel);
        }
        response.headers().setInt(HttpHeaderNames.CONTENT_LENGTH, body.length);
        writeHead(response);
        finishWith(
                headOnly
                        ? LastHttpContent.EMPTY_LAST_CONTENT
                        : new DefaultLastHttpContent(Unpooled.wrappedBuffer(body)));
    }

    private void writeHead(Response response) {
        channel.write(new DefaultHttpResponse(HttpVersion.HTTP_1_1, response.status(), response.headers()));
    }

    private void finishWith(Object rest) {
        setDeadline();
        channel.writeAndFlush(rest).addListener(written -> {
            if (written.isSuccess() && keepAlive) {
                setBusy(false);
                setDeadline();
            } else {
                channel.close();
            }
        });
    }

    private void setBusy(boolean nowBusy) {
        busy = nowBusy;
        connections.setBusy(channel, nowBusy);
    }

    private void setDeadline() {
        cancelDeadline();
        if (channel.isOpen()) {
            deadline = channel.eventLoop().schedule(() -> channel.close(), Limits.PATIENCE_SECONDS, TimeUnit.SECONDS);
        }
    }

    private void cancelDeadline() {
        if (deadline != null) {
            deadline.cancel(false);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        // Not with its message: that of a failed TLS handshake quotes what was sent, which may hold a token.
        LOG.debug(
                "Connection from {} closed: {}",
                channel.remoteAddress(),
                cause.getClass().getSimpleName());
        channel.close();
    }
}
