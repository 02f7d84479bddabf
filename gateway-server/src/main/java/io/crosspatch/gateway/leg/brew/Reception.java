package io.crosspatch.gateway.leg.brew;

import static io.netty.handler.codec.http.HttpHeaderNames.AUTHORIZATION;
import static io.netty.handler.codec.http.HttpHeaderNames.UPGRADE;
import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;
import static io.netty.handler.codec.http.HttpResponseStatus.TOO_MANY_REQUESTS;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.crosspatch.gateway.patch.Drop;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import java.io.IOException;
import java.net.InetAddress;

/** Answers the HTTP requests of one connection to the server, until it becomes a WebSocket. */
@SuppressWarnings("FutureReturnValueIgnored") // A failure to write or close shows as an inactive channel.
final class Reception extends SimpleChannelInboundHandler<FullHttpRequest> {
    /** The server, as far as a new connection concerns it. */
    interface Desk {
        boolean isFull();

        void turnedAway(Drop why);

        void loginFailed();

        /** The channel is now a WebSocket. The user is empty if none had to log in. */
        void admitted(String user);
    }

    private static final String TICKET_FOLDER = "/ws/";
    /** Logging in takes two, and the upgrade may come on the same connection. */
    private static final int MAX_REQUESTS = 8;

    private final String path;
    private final InetAddress host;
    private final Logins logins;
    private final Desk desk;
    private int requests;
    private boolean closing;

    Reception(String path, InetAddress host, Logins logins, Desk desk) {
        this.path = withoutFinalSlash(path);
        this.host = host;
        this.logins = logins;
        this.desk = desk;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        if (closing) {
            return;
        }
        Channel channel = context.channel();
        String asked = withoutFinalSlash(request.uri().split("\\?", 2)[0]);
        if (request.decoderResult().isFailure() || !request.method().equals(HttpMethod.GET)) {
            refuse(channel, BAD_REQUEST, Drop.MALFORMED);
        } else if (++requests > MAX_REQUESTS) {
            refuse(channel, TOO_MANY_REQUESTS, Drop.OVERFLOW);
        } else if (asked.equals(path)) {
            logIn(channel, request);
        } else if (asked.startsWith(path + TICKET_FOLDER)) {
            logins.redeem(asked.substring((path + TICKET_FOLDER).length()))
                    .ifPresentOrElse(
                            user -> upgrade(channel, request, user), () -> refuse(channel, FORBIDDEN, Drop.STRANGER));
        } else {
            refuse(channel, NOT_FOUND, Drop.MALFORMED);
        }
    }

    private void logIn(Channel channel, FullHttpRequest request) {
        Digest credentials = Digest.parse(request.headers().get(AUTHORIZATION, ""));
        switch (logins.judge(host, credentials, request.uri())) {
            case ACCEPTED -> {
                // BlueStation, when it has no password, asks for no ticket.
                if (request.headers().contains(UPGRADE)) {
                    upgrade(channel, request, logins.userOf(credentials));
                } else {
                    String ticket = logins.newTicket(logins.userOf(credentials));
                    send(channel, reply(OK, path + TICKET_FOLDER + ticket), HttpUtil.isKeepAlive(request));
                }
            }
            case CHALLENGE -> {
                FullHttpResponse reply = reply(UNAUTHORIZED, UNAUTHORIZED.reasonPhrase());
                reply.headers().set("WWW-Authenticate", logins.newChallenge(host));
                send(channel, reply, HttpUtil.isKeepAlive(request));
            }
            case WRONG -> {
                desk.loginFailed();
                refuse(channel, FORBIDDEN, Drop.STRANGER);
            }
            case BARRED -> refuse(channel, TOO_MANY_REQUESTS, Drop.STRANGER);
        }
    }

    private void upgrade(Channel channel, FullHttpRequest request, String user) {
        if (desk.isFull()) {
            refuse(channel, SERVICE_UNAVAILABLE, Drop.OVERFLOW);
            return;
        }
        new WebSocketServerHandshaker13(path, Connection.SUBPROTOCOL, false, FrameReader.MAX_MESSAGE_BYTES)
                .handshake(channel, request);
        channel.pipeline().remove(this);
        desk.admitted(user);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (!closing && !(cause instanceof IOException)) {
            desk.turnedAway(Drop.MALFORMED);
        }
        closing = true;
        context.close();
    }

    private void refuse(Channel channel, HttpResponseStatus status, Drop why) {
        desk.turnedAway(why);
        send(channel, reply(status, status.reasonPhrase()), false);
    }

    /** BlueStation reads a reply in one go and decodes no chunks, so head and body leave together. */
    private void send(Channel channel, FullHttpResponse reply, boolean keepAlive) {
        closing = !keepAlive;
        HttpUtil.setKeepAlive(reply, keepAlive);
        channel.writeAndFlush(reply)
                .addListener(keepAlive ? ChannelFutureListener.CLOSE_ON_FAILURE : ChannelFutureListener.CLOSE);
    }

    /** Header names are in the usual capitals, unlike Netty's constants, for peers that read HTTP by hand. */
    private static FullHttpResponse reply(HttpResponseStatus status, String body) {
        FullHttpResponse reply =
                new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(body, UTF_8));
        reply.headers().set("Content-Type", "text/plain; charset=utf-8");
        reply.headers().setInt("Content-Length", reply.content().readableBytes());
        return reply;
    }

    private static String withoutFinalSlash(String path) {
        return path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    }
}
