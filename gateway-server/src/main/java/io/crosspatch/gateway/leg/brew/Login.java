package io.crosspatch.gateway.leg.brew;

import static io.netty.handler.codec.http.HttpHeaderNames.SEC_WEBSOCKET_PROTOCOL;
import static io.netty.handler.codec.http.HttpHeaderNames.WWW_AUTHENTICATE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.net.HostPort;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.websocketx.WebSocketClientHandshaker;
import io.netty.handler.codec.http.websocketx.WebSocketClientHandshakerFactory;
import io.netty.handler.codec.http.websocketx.WebSocketVersion;
import java.net.URI;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One try at logging in to a core: a request that is challenged, the same with credentials, and the upgrade to a
 * WebSocket at the path that it returns. Each has a connection of its own, as a server may close after any reply.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failure to write or close shows as an inactive channel.
final class Login {
    private static final String AGENT = "Crosspatch";
    private static final int HTTP_PORT = 80;
    private static final int HTTPS_PORT = 443;

    private final Settings settings;
    private final Supplier<ChannelFuture> dialler;
    private final Consumer<Channel> onOpen;
    private final Consumer<String> onFailure;
    private final Optional<Tls> tls;
    private final String authority;

    /** The connection of the step in progress. Whatever happens to any other is past. */
    private @Nullable Channel current;

    Login(Settings settings, Supplier<ChannelFuture> dialler, Consumer<Channel> onOpen, Consumer<String> onFailure) {
        this.settings = settings;
        this.dialler = dialler;
        this.onOpen = onOpen;
        this.onFailure = onFailure;
        tls = BrewKeys.clientTls(settings);
        HostPort peer = settings.get(BrewKeys.PEER);
        int usualPort = tls.isPresent() ? HTTPS_PORT : HTTP_PORT;
        authority = peer.toString().replaceFirst(":" + usualPort + "$", "");
    }

    void start() {
        step(channel -> get(channel, headers()), this::firstReply);
    }

    /** Gives up, and reports nothing more. */
    void cancel() {
        Channel channel = current;
        current = null;
        if (channel != null) {
            channel.close();
        }
    }

    private void firstReply(FullHttpResponse reply) {
        if (!reply.status().equals(HttpResponseStatus.UNAUTHORIZED)) {
            ticketReply(reply);
            return;
        }
        Optional<Digest> challenge = reply.headers().getAll(WWW_AUTHENTICATE).stream()
                .map(Digest::parse)
                .filter(Digest::isUsable)
                .findFirst();
        if (!settings.has(BrewKeys.USER)) {
            fail("it asks for a login; add 'username' and 'password'");
        } else if (challenge.isEmpty()) {
            fail("it asks for a login other than Digest with MD5");
        } else {
            String credentials = challenge
                    .get()
                    .answer(
                            settings.get(BrewKeys.USER),
                            settings.get(BrewKeys.PASSWORD),
                            settings.get(BrewKeys.PATH),
                            Digest.newToken());
            step(channel -> get(channel, headers().set("Authorization", credentials)), this::ticketReply);
        }
    }

    private void ticketReply(FullHttpResponse reply) {
        String path = reply.content().toString(UTF_8).strip();
        if (!reply.status().equals(HttpResponseStatus.OK)) {
            fail(refusal(reply.status()));
        } else if (!BrewKeys.isPath(path)) {
            fail("its reply is not a Brew server's; check 'path'");
        } else {
            WebSocketClientHandshaker handshaker = newHandshaker(path, headers());
            step(handshaker::handshake, upgrade -> upgradeReply(handshaker, upgrade));
        }
    }

    static WebSocketClientHandshaker newHandshaker(String path, HttpHeaders headers) {
        // Only the path is used: the headers name the host.
        return WebSocketClientHandshakerFactory.newHandshaker(
                URI.create("ws://core" + path),
                WebSocketVersion.V13,
                Connection.SUBPROTOCOL,
                false,
                headers,
                FrameReader.MAX_MESSAGE_BYTES,
                /* performMasking= */ true,
                /* allowMaskMismatch= */ false,
                /* forceCloseTimeoutMillis= */ -1,
                /* absoluteUpgradeUrl= */ false,
                /* generateOriginHeader= */ false);
    }

    private void upgradeReply(WebSocketClientHandshaker handshaker, FullHttpResponse reply) {
        Channel channel = current;
        if (channel == null || !reply.status().equals(HttpResponseStatus.SWITCHING_PROTOCOLS)) {
            fail(refusal(reply.status()));
            return;
        }
        // A server that does not repeat the subprotocol can mean no other.
        reply.headers().set(SEC_WEBSOCKET_PROTOCOL, Connection.SUBPROTOCOL);
        handshaker.finishHandshake(channel, reply);
        channel.pipeline().remove(Replies.class);
        current = null;
        onOpen.accept(channel);
    }

    private static String refusal(HttpResponseStatus status) {
        boolean isLogin = status.equals(HttpResponseStatus.UNAUTHORIZED) || status.equals(HttpResponseStatus.FORBIDDEN);
        return (isLogin ? "it refused the login" : "it refused to connect") + " (HTTP " + status.code() + ")";
    }

    private void step(Consumer<Channel> request, Consumer<FullHttpResponse> onReply) {
        cancel();
        ChannelFuture connecting = dialler.get();
        Channel channel = connecting.channel();
        current = channel;
        connecting.addListener(done -> {
            if (!done.isSuccess()) {
                failIfCurrent(channel, Channels.describe(done.cause()));
            } else if (channel.equals(current)) {
                Channels.limit(channel);
                tls.ifPresent(trust -> trust.connect(channel, settings.get(BrewKeys.PEER)));
                channel.pipeline()
                        .addLast(
                                new HttpClientCodec(),
                                new HttpObjectAggregator(Channels.MAX_BODY_BYTES),
                                new Replies(onReply));
                request.accept(channel);
            }
        });
    }

    /** In the usual capitals, unlike Netty's constants, for peers that read HTTP by hand. */
    private HttpHeaders headers() {
        return new DefaultHttpHeaders().set("Host", authority).set("User-Agent", AGENT);
    }

    private void get(Channel channel, HttpHeaders headers) {
        FullHttpRequest request =
                new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, settings.get(BrewKeys.PATH));
        request.headers().set(headers);
        channel.writeAndFlush(request);
    }

    private void failIfCurrent(Channel channel, String why) {
        if (channel.equals(current)) {
            fail(why);
        }
    }

    private void fail(String why) {
        cancel();
        onFailure.accept(why);
    }

    private final class Replies extends SimpleChannelInboundHandler<FullHttpResponse> {
        private final Consumer<FullHttpResponse> onReply;

        Replies(Consumer<FullHttpResponse> onReply) {
            this.onReply = onReply;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpResponse reply) {
            if (reply.decoderResult().isFailure()) {
                failIfCurrent(context.channel(), "its reply is not HTTP; check 'tls'");
            } else if (context.channel().equals(current)) {
                onReply.accept(reply);
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            failIfCurrent(context.channel(), "it closed the connection before we had logged in");
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            failIfCurrent(context.channel(), Channels.describe(cause));
        }
    }
}
