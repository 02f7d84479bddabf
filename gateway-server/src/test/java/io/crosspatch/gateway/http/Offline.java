package io.crosspatch.gateway.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.crosspatch.gateway.activity.LastHeard;
import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Reading;
import io.crosspatch.gateway.metrics.GatewayMetrics;
import io.crosspatch.gateway.records.Records;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.server.Health;
import io.crosspatch.gateway.server.LiveConfig;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.Site;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.file.Path;
import java.util.Map;

/** The HTTP server of a real gateway, on manual time and with no socket. */
final class Offline implements AutoCloseable {
    final ManualTime time = new ManualTime();
    final Routes routes;

    private final Gateway gateway;
    private final LastHeard lastHeard;
    private final Records records;
    private final GatewayMetrics metrics;
    private final Connections connections = new Connections();
    private final Streams streams = new Streams();

    /** Its token is {@link Site#TOKEN}. */
    Offline(String patches) throws ConfigException, IOException {
        Reading reading = new Reading(Path.of(""), Map.of("TOKEN", Site.TOKEN), new Problems("test"));
        GatewayConfig config = GatewayConfig.parse("http-token: {env: TOKEN}\n" + patches, reading);
        gateway = Gateway.sizedFor(config);
        lastHeard = new LastHeard(gateway);
        records = new Records(gateway);
        LiveConfig live = new LiveConfig(gateway, () -> config, config);
        Health health = new Health(gateway, live);
        metrics = new GatewayMetrics(gateway, live, health, records);
        Backend backend = new Backend(gateway, live, health, lastHeard, metrics);
        Guard guard = new Guard(InetAddress.getLoopbackAddress(), live::settings, new Guesses(time.scheduler()));
        routes = new Routes(backend, guard, new Events(backend));
        live.start();
    }

    EmbeddedChannel connect(String host) {
        EmbeddedChannel channel = new EmbeddedChannel() {
            @Override
            protected SocketAddress remoteAddress0() {
                return new InetSocketAddress(NetUtil.createInetAddressFromIpAddressString(host), 1);
            }
        };
        new Connection(channel, routes, connections, streams, Runnable::run).start();
        return channel;
    }

    /** Sends a request on a new connection, and returns all that is ready to go back. */
    String ask(String host, String request) {
        EmbeddedChannel channel = connect(host);
        channel.writeInbound(Unpooled.copiedBuffer(request, ISO_8859_1));
        StringBuilder answer = new StringBuilder();
        channel.outboundMessages().forEach(piece -> answer.append(((ByteBuf) piece).toString(UTF_8)));
        channel.finishAndReleaseAll();
        return answer.toString();
    }

    static String request(String line, String token, String body) {
        String authorization = token.isEmpty() ? "" : "Authorization: Bearer " + token + "\r\n";
        return "%s HTTP/1.1\r\nHost: localhost:8080\r\n%sContent-Length: %d\r\n\r\n%s"
                .formatted(line, authorization, body.length(), body);
    }

    @Override
    public void close() {
        gateway.close();
        lastHeard.close();
        records.close();
        metrics.close();
    }
}
