package io.crosspatch.gateway.service;

import static io.crosspatch.gateway.testing.Site.WITH_TOKEN;
import static io.crosspatch.gateway.testing.Site.leg;
import static io.crosspatch.gateway.testing.Site.patch;
import static io.crosspatch.gateway.testing.Site.patches;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.patch.Endpoint;
import io.crosspatch.gateway.patch.Marks;
import io.crosspatch.gateway.server.Reload;
import io.crosspatch.gateway.server.RunningLeg;
import io.crosspatch.gateway.server.RunningPatch;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.OnSite;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.Talker;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Web;
import io.crosspatch.gateway.testing.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Field faults 29 and 34, and what a reload does to the API's changes. */
class ReloadTest extends OnSite {
    private final int in = Live.freePort();
    private final String talker = leg("talker", in, Live.freePort(), "buffer-limit: 60s");

    private void writeTable(int offset) throws IOException {
        Files.write(
                folder.resolve("ids.csv"),
                IntStream.rangeClosed(1, 200_000)
                        .mapToObj(id -> id + "," + (id + offset))
                        .toList());
    }

    @Test
    void tableOf200000IdsIsReloadedDuringATransmissionWithNoGap() throws Exception {
        writeTable(1_000_000);
        try (UdpParty listener = new UdpParty()) {
            Service service =
                    site.start(patches(patch("fire", talker, leg("mapped", 0, listener.port(), "id-map: ids.csv"))));
            Talker source = site.talker("fire", "talker");
            Talker mapped = site.talker("fire", "mapped");
            writeTable(2_000_000);
            short[] speech = Clips.speech(4000);
            source.say(199_999, "", speech);
            List<RtpPacket> heard = new ArrayList<>(List.of(RtpPacket.parse(listener.receive())));

            CompletableFuture<Reload> reload = CompletableFuture.supplyAsync(service::reload);
            while (heard.size() < speech.length / 160) {
                heard.add(RtpPacket.parse(listener.receive()));
            }

            assertThat(reload.join().problems()).isEmpty();
            assertThat(Wire.file("pcmu", heard)).isEqualTo(Clips.encode("pcmu", speech));
            assertThat(heard).filteredOn(RtpPacket::marker).hasSize(1);
            source.say(200_000, "", Clips.speech(100));
            Live.await("the next has been heard", () -> mapped.heardEnds() == 2);
            assertThat(mapped.heardTalkers()).containsExactly(1_199_999, 2_200_000);
        }
    }

    @Test
    void faultyFileChangesNothingAndIsReportedUntilItIsMended() throws Exception {
        Service service = site.start(WITH_TOKEN, patches(patch("fire", talker)));
        RunningLeg before = Live.leg(service.gateway(), "talker");

        Web.Answer refused =
                site.write(patches(patch("other", leg("a", 0, 0)))).web().send("POST", "/api/reload", "");

        assertThat(refused.status()).isEqualTo(422);
        assertThat(refused.json().at("/problems/0").asText())
                .endsWith("crosspatch.yaml:3: peer: nothing can be sent to port 0");
        assertThat(Live.leg(service.gateway(), "talker")).isSameAs(before);
        assertThat(site.web().get("/healthz").status()).isEqualTo(200);
        assertThat(site.web().get("/healthz").body()).startsWith("degraded\nconfiguration: not reloaded");
        assertThat(site.web().metric("crosspatch_last_reload_successful")).isZero();

        assertThat(site.write(WITH_TOKEN, patches(patch("fire", talker)))
                        .web()
                        .send("POST", "/api/reload", "")
                        .status())
                .isEqualTo(200);
        assertThat(site.web().get("/healthz").body()).isEqualTo("ok\n");
        assertThat(site.web().metric("crosspatch_reloads_total{result=\"refused\"}"))
                .isOne();
    }

    @Test
    void keysThatNeedARestartAreReportedAndTheRestApplies() throws Exception {
        Service service = site.start(patches(patch("fire")));
        Files.writeString(site.file(), "http: 127.0.0.1:0\nmedia-threads: 7\n" + patches(patch("new")));

        assertThat(service.reload().needsRestart()).containsExactly("http", "media-threads");
        assertThat(site.web().get("/api/patches/new").status()).isEqualTo(200);
        assertThat(site.web().metric("crosspatch_restart_needed")).isOne();
    }

    @Test
    void changeByTheApiOutlivesAReloadUnlessTheFileChangesThatPatchToo() throws Exception {
        Service service = site.start(WITH_TOKEN, patches(patch("kept"), patch("overruled"), patch("removed")));
        for (String name : List.of("kept", "overruled", "added")) {
            site.web().send("PUT", "/api/patches/" + name, patch(name, leg("from-api")));
        }
        site.web().send("DELETE", "/api/patches/removed", "");

        site.write(WITH_TOKEN, patches(patch("kept"), patch("overruled", leg("from-file")), patch("removed")));
        service.reload();

        assertThat(service.gateway().patches())
                .map(patch -> patch.name() + " " + patch.legs().get(0).name())
                .containsExactly("kept from-api", "overruled from-file", "added from-api");
        assertThat(site.web().metric("crosspatch_edited_patches")).isEqualTo(3);
    }

    @Test
    void legThatIsRemovedInMidTransmissionIsSentItsEnd() throws Exception {
        Service service = site.start(patches(patch("fire", talker, usrp(Live.freePort()))));
        try (UdpParty node = new UdpParty()) {
            site.write(patches(patch("fire", talker, usrp(node.port()))));
            service.reload();
            site.talker("fire", "talker").say(1, "", Clips.speech(6000));
            assertThat(isKeyed(node.receive())).isTrue();

            site.write(patches(patch("fire", talker)));
            service.reload();

            assertThat(node.drain(300)).last().matches(packet -> !isKeyed(packet));
        }
    }

    static String usrp(int peer) {
        return "{name: node, protocol: usrp, metadata: false, listen: 0, peer: %d}".formatted(peer);
    }

    static boolean isKeyed(byte[] usrpPacket) {
        return ByteBuffer.wrap(usrpPacket).getInt(12) != 0;
    }

    @Test
    void legThatFailsIsNamedAndTheOthersGoOn() throws Exception {
        try (UdpParty listener = new UdpParty()) {
            Service service =
                    site.start(patches(patch("fire", talker, leg("broken"), leg("sound", 0, listener.port()))));
            RunningPatch patch = service.gateway().patches().get(0);
            patch.loop()
                    .await(() -> patch.leg("broken").orElseThrow().patchLeg().join(new FailingEndpoint()));
            byte[] file = Clips.encode("pcmu", Clips.speech(600));

            listener.send(in, Wire.packets("pcmu", file));

            assertThat(Wire.file("pcmu", listener.receiveRtp())).startsWith(file);
            assertThat(site.web().get("/healthz").status())
                    .as("a restart would not help")
                    .isEqualTo(200);
            assertThat(site.web().get("/healthz").body())
                    .isEqualTo("degraded\npatch 'fire', leg 'broken': internal errors; see the log\n");
        }
    }

    @Test
    void deadMediaLoopFailsHealthSinceARestartWouldHelp() throws Exception {
        Service service = site.start("patches: []");

        service.gateway().loops().get(0).close();

        Live.await("health fails", () -> site.web().get("/healthz").status() == 503);
        assertThat(site.web().get("/healthz").body()).startsWith("failed\nmedia loop 0: ");
    }

    private static final class FailingEndpoint implements Endpoint {
        @Override
        public Codec codec() {
            return Formats.named("pcma").codec();
        }

        @Override
        public int framesPerPacket() {
            return 1;
        }

        @Override
        public void start(Marks marks) {}

        @Override
        public void send(Frame[] frames) {
            throw new IllegalStateException("broken on purpose");
        }

        @Override
        public void end() {}
    }
}
