package io.crosspatch.gateway.service;

import static io.crosspatch.gateway.testing.Site.TOKEN;
import static io.crosspatch.gateway.testing.Site.WITH_TOKEN;
import static io.crosspatch.gateway.testing.Site.leg;
import static io.crosspatch.gateway.testing.Site.patch;
import static io.crosspatch.gateway.testing.Site.patches;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crosspatch.codec.testing.Programs;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.OnSite;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.Shell;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Web;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** {@code crosspatch serve} as a process, with real signals and a real full disk. */
@Timeout(180)
class ServeProcessTest extends OnSite {
    private static final String RECORDS = "records: {folder: records, audio: true}";

    private final int in = Live.freePort();
    /** A JVM that has just started on a busy machine may stall for most of a second. */
    private final String talker =
            leg("talker", in, Live.freePort(), "buffer-limit: 60s").replace("200ms", "1s");

    @AutoClose
    private final UdpParty party = new UdpParty();

    ServeProcessTest() throws IOException {}

    private byte[] talk(int millis, int ssrc) throws IOException {
        byte[] file = Clips.encode("pcmu", Clips.speech(millis));
        // Few packets, so that the socket's buffer holds them all.
        for (RtpPacket packet : RtpPacket.stream(file, 0, 800, 800)) {
            party.send(in, packet.shifted(0, 0, ssrc).bytes());
        }
        return file;
    }

    private byte[] heard(int bytes) throws IOException {
        ByteArrayOutputStream speech = new ByteArrayOutputStream();
        while (speech.size() < bytes) {
            speech.writeBytes(RtpPacket.parse(party.receive()).payload());
        }
        return speech.toByteArray();
    }

    private static List<Path> files(Path under, String ending) {
        try (Stream<Path> all = Files.walk(under)) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<JsonNode> log(Path records) {
        List<JsonNode> lines = new ArrayList<>();
        try {
            for (Path file : files(records, ".jsonl")) {
                Files.readAllLines(file).forEach(line -> lines.add(Web.parse(line)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return lines;
    }

    /** As the JDK's own reader sees it, which trusts the header. */
    private static byte[] samples(Path wav) throws Exception {
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(wav.toFile())) {
            byte[] samples = audio.readAllBytes();
            assertThat(samples).hasSize(2 * (int) audio.getFrameLength());
            return samples;
        }
    }

    @Test
    void sighupReloadsAndSigtermEndsTheTransmissionCleanly() throws Exception {
        site.write(WITH_TOKEN, "log-format: json", patches(patch("fire", talker)));
        Process gateway = site.serve(List.of());
        site.write(
                WITH_TOKEN, "log-format: json", RECORDS, patches(patch("fire", talker, ReloadTest.usrp(party.port()))));
        Shell.run(folder, "", "sh", "-c", "kill -HUP " + gateway.pid());
        Live.await("it has reloaded", () -> site.output().contains("Reloaded: 1 patch, 2 legs"));

        talk(6000, 0);
        assertThat(ReloadTest.isKeyed(party.receive())).isTrue();
        gateway.destroy();

        assertThat(gateway.waitFor()).isZero();
        assertThat(party.drain(100)).last().matches(packet -> !ReloadTest.isKeyed(packet));
        assertThat(log(folder.resolve("records")))
                .map(line -> line.get("ending").asText())
                .containsExactly("closed");
        assertThat(site.output()
                        .lines()
                        .map(line -> Web.parse(line).get("message").asText()))
                .endsWith("Stopping");
        assertThat(site.output()).doesNotContain(TOKEN);
    }

    @Test
    void reloadThatWouldFillTheHeapIsRefusedAndSpeechGoesOn() throws Exception {
        String fire = patch("fire", talker, leg("listener", 0, party.port()));
        site.write(patches(fire));
        Process gateway = site.serve(List.of());
        String[] legs = IntStream.range(0, 256)
                .mapToObj(i -> leg("leg" + i, 0, 9, "buffer-limit: 60s"))
                .toArray(String[]::new);
        site.write(patches(fire, patch("huge", legs)));
        Shell.run(folder, "", "sh", "-c", "kill -HUP " + gateway.pid());
        Live.await("it has refused", () -> site.output().contains("is too small for so many legs"));

        byte[] file = talk(500, 0);
        assertThat(heard(file.length)).isEqualTo(file);
    }

    @Test
    void drainLetsTheTalkerFinishOnTheShardThatHasThePatch() throws Exception {
        site.write(
                "drain-time: 2m",
                patches(
                        "{name: fire, shard: 2, legs: [%s, %s]}".formatted(talker, leg("out", 0, party.port())),
                        "{name: elsewhere, shard: 0, legs: []}"));
        Process gateway = site.serve(List.of(), "--shard", "crosspatch-2/4");
        assertThat(site.web().metric("crosspatch_patches")).isOne();

        byte[] file = talk(3000, 0);
        assertThat(file).startsWith(heard(160));
        gateway.destroy();
        Live.await("it is not ready", () -> site.web().get("/readyz").status() == 503);

        assertThat(file).endsWith(heard(file.length - 160));
        assertThat(gateway.waitFor(1, TimeUnit.MINUTES))
                .as("it stops before the drain time is up")
                .isTrue();
        assertThat(gateway.exitValue()).isZero();
    }

    @Test
    void afterKillNineTheLogAndEveryRecordingOpen() throws Exception {
        Path records = folder.resolve("records");
        Process gateway = site.write(RECORDS, patches(patch("fire", talker))).serve(List.of());
        talk(400, 0);
        Live.await("the first is logged", () -> log(records).size() == 1);
        byte[] spoken = Clips.encode("pcm", Clips.decode("pcmu", talk(6000, 1)));
        Live.await(
                "some is recorded",
                () -> files(records, ".wav").stream()
                        .anyMatch(file -> file.toFile().length() > 24_000));

        gateway.destroyForcibly().waitFor();

        assertThat(log(records)).hasSize(1);
        byte[] saved = samples(files(records, ".wav").get(1));
        assertThat(saved.length).isBetween(16_000, spoken.length - 1);
        // A transmission that starts within a frame has silence before it.
        assertThat(spoken).containsSequence(Arrays.copyOfRange(saved, 320, saved.length));
    }

    @Test
    void fullDiskStopsOnlyTheRecordsUntilThereIsRoom() throws Exception {
        Path mountPoint = Files.createDirectory(folder.resolve("records"));
        List<String> onSmallDisk = List.of(
                Programs.require("unshare"),
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                "mount -t tmpfs -o size=128k tmpfs \"$0\" && exec \"$@\"",
                mountPoint.toString());
        Process trial = new ProcessBuilder(
                        Stream.concat(onSmallDisk.stream(), Stream.of("true")).toList())
                .start();
        Programs.require(trial.waitFor() == 0, "this system allows no mount in a user namespace");
        Process gateway = site.write(RECORDS, patches(patch("fire", talker, leg("out", 0, party.port()))))
                .serve(onSmallDisk);
        Path records = Path.of("/proc/" + gateway.pid() + "/root" + mountPoint);
        Path filler = Files.write(records.resolve("filler"), new byte[112 << 10]);

        byte[] file = talk(2000, 0);

        assertThat(heard(file.length)).isEqualTo(file);
        Live.await(
                "both have failed",
                () -> site.web().get("/healthz").body().lines().count() == 3);
        assertThat(site.web().get("/healthz").body())
                .startsWith("degraded\n")
                .contains("recorder: ", "transmission log: ");
        assertThat(site.web().metric("crosspatch_record_failing{kind=\"audio\"}"))
                .isOne();
        assertThat(Clips.encode("pcm", Clips.decode("pcmu", file)))
                .startsWith(samples(files(records, ".wav").get(0)));

        Files.delete(filler);
        talk(400, 1);
        Live.await("both are logged", () -> log(records).size() == 2);
        assertThat(log(records))
                .map(line -> line.get("recording_complete").asBoolean())
                .containsExactly(false, true);
        // Health follows the write, so the lines can be seen first.
        Live.await("it is well again", () -> site.web().get("/healthz").body().equals("ok\n"));
    }
}
