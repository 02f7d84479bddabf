package io.crosspatch.gateway.leg.sip.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Programs;
import io.crosspatch.gateway.leg.sip.testing.Certificate;
import io.crosspatch.gateway.leg.sip.testing.Program;
import io.crosspatch.gateway.leg.sip.testing.Rig;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.UdpParty;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaresipTest {
    private static final int WAV_HEADER_BYTES = 44;

    /** None of the usual modules is loaded, so there is no STUN, console or sound card. Its name server is ours. */
    private static final String CONFIG = """
            sip_listen 127.0.0.1:%d
            net_interface 127.0.0.1
            dns_server 127.0.0.1:%d
            module_path /usr/lib/baresip/modules
            module g711.so
            module srtp.so
            module aufile.so
            module aubridge.so
            module sndfile.so
            module_tmp account.so
            module_app menu.so
            audio_source aufile,say.wav
            audio_player aubridge,nowhere
            audio_alert aubridge,nowhere
            jitter_buffer_delay 5-100
            snd_path .
            """;

    private final short[] phoneSpeech = Clips.speech(2500);
    private final short[] radioSpeech = Clips.speech(3000, 2500);

    @TempDir
    Path folder;

    @Test
    void softphoneAndRadioHearEachOther() throws Exception {
        Programs.require("baresip");
        try (Rig rig = new Rig(Rig.OPEN, "extension: 7001")) {
            converse(rig, "", "sip:7001@127.0.0.1:" + rig.port());
        }
    }

    @Test
    void softphoneWithAPasswordUsesTlsAndSrtp() throws Exception {
        Programs.require("baresip");
        int port = Live.freePort();
        String section = "users: [{name: desk, password: {env: WRONG}}], "
                + Certificate.create(folder, "127.0.0.1").section(port);
        try (Rig rig = new Rig(section, "extension: 7001, srtp: required")) {
            String log = converse(
                    rig, ";mediaenc=srtp-mand;auth_pass=wrong", "sip:7001@127.0.0.1:" + port + ";transport=tls");

            assertThat(log).contains("SRTP is Enabled");
        }
    }

    private String converse(Rig rig, String accountOptions, String uri) throws Exception {
        try (UdpParty nameServer = new UdpParty()) {
            Files.writeString(folder.resolve("config"), CONFIG.formatted(Live.freePort(), nameServer.port()));
            Files.writeString(folder.resolve("accounts"), "<sip:desk@127.0.0.1>;regint=0" + accountOptions + "\n");
            // It hangs up when the file ends.
            writeWav(folder.resolve("say.wav"), Clips.join(new short[8000], phoneSpeech, new short[60 * 8000]));
            String log;
            try (Program baresip = new Program(
                    folder, "baresip", List.of("-4", "-f", folder.toString(), "-t", "80", "-e", "/dial " + uri))) {
                assertThat(Stoi.score(phoneSpeech, rig.radioHears()))
                        .as("what the radio heard")
                        .isGreaterThan(0.7);

                rig.radioSays(radioSpeech);
                Live.await("the radio has spoken", () -> rig.phones().counters().get(Count.FRAMES_SENT) >= 250);
                long sent = rig.phones().counters().get(Count.PACKETS_SENT);
                Live.await("that has been played", () -> rig.phones().counters().get(Count.PACKETS_SENT) > sent + 40);
                // Before it has keys, it sends one RTCP packet in the clear.
                assertThat(rig.phones().counters().get(Drop.MALFORMED)).isLessThan(2);
                rig.reload(Rig.OPEN, "");
                baresip.awaitOutput("terminated");
                log = baresip.output();
            }
            assertThat(Stoi.score(radioSpeech, recording()))
                    .as("what the softphone heard")
                    .isGreaterThan(0.7);
            assertThat(nameServer.drain(1)).as("look-ups").isEmpty();
            return log;
        }
    }

    private static void writeWav(Path file, short[] speech) throws IOException {
        AudioFormat format = new AudioFormat(8000, 16, 1, true, false);
        InputStream samples = new java.io.ByteArrayInputStream(Clips.encode("pcm", speech));
        AudioSystem.write(
                new AudioInputStream(samples, format, speech.length), AudioFileFormat.Type.WAVE, file.toFile());
    }

    /** What it decoded, from the first sound after the silence on. */
    private short[] recording() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            byte[] wav = Files.readAllBytes(files.filter(file -> file.toString().endsWith("-dec.wav"))
                    .findFirst()
                    .orElseThrow());
            short[] heard = Clips.decode("pcm", Arrays.copyOfRange(wav, WAV_HEADER_BYTES, wav.length));
            int first = IntStream.range(0, heard.length)
                    .filter(i -> Math.abs(heard[i]) > 100)
                    .findFirst()
                    .orElseThrow();
            return Arrays.copyOfRange(heard, Math.max(0, first - 400), heard.length);
        }
    }
}
