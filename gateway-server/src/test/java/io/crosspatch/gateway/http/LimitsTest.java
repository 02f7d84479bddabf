package io.crosspatch.gateway.http;

import static io.crosspatch.gateway.testing.Site.TOKEN;
import static io.crosspatch.gateway.testing.Site.WITH_TOKEN;
import static io.crosspatch.gateway.testing.Site.leg;
import static io.crosspatch.gateway.testing.Site.patch;
import static io.crosspatch.gateway.testing.Site.patches;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.OnSite;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Web;
import io.crosspatch.gateway.testing.Wire;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Clients that ask too much, or take too little. */
@Timeout(120)
class LimitsTest extends OnSite {
    private static final String HOST = "Host: localhost";

    @Test
    void oversizedAndMalformedRequestsGetTheirErrors() throws Exception {
        site.start("patches: []");
        Web web = site.web();

        assertThat(web.raw("GET /" + "a".repeat(Limits.LINE_BYTES) + " HTTP/1.1", HOST))
                .startsWith("HTTP/1.1 414");
        assertThat(web.raw("GET / HTTP/1.1", "Long: " + "a".repeat(Limits.HEADER_BYTES)))
                .startsWith("HTTP/1.1 431");
        assertThat(web.raw("POST /api/patches HTTP/1.1", HOST, "Content-Length: " + (Limits.BODY_BYTES + 1)))
                .startsWith("HTTP/1.1 413");
        assertThat(web.raw("nonsense")).startsWith("HTTP/1.1 400");
        assertThat(web.raw("GET /api/patches/%zz HTTP/1.1", HOST)).startsWith("HTTP/1.1 400");
        assertThat(web.raw("GET /../token HTTP/1.1", HOST)).startsWith("HTTP/1.1 404");
        assertThat(web.raw("DELETE /api/patches HTTP/1.1", HOST))
                .startsWith("HTTP/1.1 405")
                .contains("allow: GET, POST");
        assertThat(web.raw("HEAD /api/events HTTP/1.1", HOST))
                .startsWith("HTTP/1.1 200")
                .endsWith("\r\n\r\n");
        assertThat(web.raw("GET /healthz HTTP/1.0"))
                .as("as a load balancer asks")
                .endsWith("\r\n\r\nok\n");
        assertThat(web.raw("GET /metrics HTTP/1.0", HOST))
                .contains("\r\n\r\n# HELP")
                .doesNotContain("chunked");
    }

    @Test
    void headersAndTrailersAreLimitedInNumber() throws Exception {
        String lines = "A: b\r\n".repeat(Limits.HEADERS);
        try (Offline server = new Offline("patches: []")) {
            assertThat(server.ask("192.0.2.1", "GET /healthz HTTP/1.1\r\n" + lines + "\r\n"))
                    .startsWith("HTTP/1.1 200");
            assertThat(server.ask("192.0.2.1", "GET /healthz HTTP/1.1\r\n" + lines + "A: b\r\n\r\n"))
                    .startsWith("HTTP/1.1 431");
            assertThat(server.ask(
                            "192.0.2.1",
                            "GET / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n" + lines + "A: b\r\n\r\n"))
                    .startsWith("HTTP/1.1 431");
        }
    }

    @Test
    void bodyInSmallPiecesDoesNotHoldTheBuffersThatItCameIn() throws Exception {
        try (Offline server = new Offline("patches: []")) {
            EmbeddedChannel channel = server.connect("192.0.2.1");
            channel.writeInbound(Unpooled.copiedBuffer("PUT / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n", UTF_8));
            List<ByteBuf> reads = Stream.generate(() -> Unpooled.copiedBuffer("1\r\na\r\n", UTF_8))
                    .limit(500)
                    .toList();

            reads.forEach(channel::writeInbound);

            assertThat(reads).filteredOn(read -> read.refCnt() > 0).hasSizeLessThan(20);
            channel.close().sync();
        }
    }

    @Test
    void slowestReaderOfALongResponseMakesWay() throws Exception {
        try (Offline server = new Offline("patches: []")) {
            List<EmbeddedChannel> readers = Stream.generate(() -> server.connect("192.0.2.1"))
                    .limit(Limits.LONG_RESPONSES + 1)
                    .toList();
            for (EmbeddedChannel reader : readers) {
                reader.pipeline().addFirst(new ChannelOutboundHandlerAdapter() {
                    @Override
                    public void flush(ChannelHandlerContext context) {
                        // It takes nothing.
                    }
                });
                reader.writeInbound(Unpooled.copiedBuffer(Offline.request("GET /metrics", "", ""), UTF_8));
            }

            assertThat(readers).filteredOn(reader -> !reader.isOpen()).containsExactly(readers.get(0));
            assertThat(server.ask("192.0.2.1", Offline.request("GET /metrics", "", "")))
                    .contains("crosspatch_ready");
        }
    }

    @Test
    void requestsThatPileUpBehindAStreamCloseIt() throws Exception {
        try (Offline server = new Offline("patches: []")) {
            EmbeddedChannel channel = server.connect("192.0.2.1");
            String request = Offline.request("GET /api/events", "", "");

            channel.writeInbound(Unpooled.copiedBuffer(request.repeat(1 + Limits.PIPELINED), UTF_8));
            assertThat(channel.isOpen()).isTrue();
            channel.writeInbound(Unpooled.copiedBuffer(request, UTF_8));
            assertThat(channel.isOpen()).isFalse();
        }
    }

    @Test
    void idleConnectionsMakeWayForAHealthProbe() throws Exception {
        site.start("patches: []");
        List<Socket> idle = new ArrayList<>();
        try {
            while (idle.size() < Limits.CONNECTIONS) {
                idle.add(site.web().connect());
            }

            assertThat(site.web().get("/healthz").body()).isEqualTo("ok\n");
            assertThat(idle.get(0).getInputStream().read()).as("the oldest").isEqualTo(-1);
        } finally {
            for (Socket socket : idle) {
                socket.close();
            }
        }
    }

    @Test
    void clientThatStopsReadingIsDroppedAndTheAudioIsWhole() throws Exception {
        int in = Live.freePort();
        byte[] file = Clips.encode("pcmu", Clips.speech(2500));
        List<Socket> stalled = new ArrayList<>();
        try (UdpParty party = new UdpParty()) {
            String[] manyLegs =
                    IntStream.range(0, 100).mapToObj(i -> leg("l" + i)).toArray(String[]::new);
            site.start(
                    WITH_TOKEN,
                    patches(
                            patch("fire", leg("in", in, Live.freePort()), leg("out", 0, party.port())),
                            patch("wide", manyLegs)));
            stalled.add(stall("/api/events"));
            while (stalled.size() < Limits.STREAMS) {
                stalled.add(stall("/api/patches/fire/audio"));
            }
            assertThat(site.web().send("HEAD", "/api/events", "").status())
                    .as("one stream too many")
                    .isEqualTo(503);

            party.send(in, Wire.packets("pcmu", file));
            Live.await("the stream of events has been dropped", () -> {
                site.web().send("PUT", "/api/patches/wide/legs/l0/mode", "mode: muted");
                return site.web().send("HEAD", "/api/events", "").status() == 200;
            });

            assertThat(Wire.file("pcmu", party.receiveRtp())).startsWith(file);
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    private Socket stall(String path) throws IOException {
        Socket socket = site.web().connect();
        socket.getOutputStream()
                .write("GET %s HTTP/1.1\r\n%s\r\nAuthorization: Bearer %s\r\n\r\n"
                        .formatted(path, HOST, TOKEN)
                        .getBytes(UTF_8));
        assertThat(socket.getInputStream().readNBytes(12)).asString(UTF_8).isEqualTo("HTTP/1.1 200");
        return socket;
    }
}
