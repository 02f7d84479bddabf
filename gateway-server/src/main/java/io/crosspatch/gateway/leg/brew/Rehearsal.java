package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.patch.Drop;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.websocketx.WebSocketClientHandshaker;
import java.net.InetAddress;
import java.util.Map;

/** Has a client log in to a server without sockets, so that no media loop has to load the classes of HTTP. */
@SuppressWarnings("FutureReturnValueIgnored") // A failure shows in the reply.
final class Rehearsal implements Reception.Desk {
    private static final String USER = "rehearsal";
    private static final String PATH = "/brew/";

    private Rehearsal() {}

    static void run() {
        InetAddress host = InetAddress.getLoopbackAddress();
        Secret password = new Secret(Digest.newToken());
        Logins logins = new Logins(Map.of(USER, password), () -> 0);
        EmbeddedChannel server = new EmbeddedChannel(
                new HttpServerCodec(), new RequestAggregator(), new Reception(PATH, host, logins, new Rehearsal()));
        EmbeddedChannel client =
                new EmbeddedChannel(new HttpClientCodec(), new HttpObjectAggregator(Channels.MAX_BODY_BYTES));
        Channels.limit(client);
        String credentials = Digest.parse(logins.newChallenge(host)).answer(USER, password, PATH, Digest.newToken());
        HttpHeaders headers = new DefaultHttpHeaders().set("Authorization", credentials);

        WebSocketClientHandshaker handshaker = Login.newHandshaker(PATH, headers);
        handshaker.handshake(client);
        pass(client, server);
        pass(server, client);
        FullHttpResponse reply = client.readInbound();
        handshaker.finishHandshake(client, reply);

        reply.release();
        client.finishAndReleaseAll();
        server.finishAndReleaseAll();
    }

    private static void pass(EmbeddedChannel from, EmbeddedChannel to) {
        for (Object part = from.readOutbound(); part != null; part = from.readOutbound()) {
            to.writeInbound(part);
        }
    }

    @Override
    public boolean isFull() {
        return false;
    }

    @Override
    public void turnedAway(Drop why) {}

    @Override
    public void loginFailed() {}

    @Override
    public void admitted(String user) {}
}
