package io.crosspatch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Formats;
import io.crosspatch.codec.testing.TestData;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlayAndRecordTest {
    private static final short[] SPEECH = Clips.speech(360);

    private final int port = Live.freePort();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"pcmu", "pcm", "imbe-fec", "tetra", "tetra-fec", "tetrapol"})
    void playSendsTheFileAsTheLayoutsSay(String format) throws IOException {
        byte[] file = Clips.encode(format, SPEECH);
        file[3] ^= 1;
        List<RtpPacket> expected = Wire.packets(format, file);

        List<RtpPacket> packets = play(Files.write(folder.resolve("in." + format), file), "");

        assertThat(packets).hasSameSizeAs(expected);
        RtpPacket first = packets.get(0);
        for (int n = 0; n < packets.size(); n++) {
            RtpPacket due = expected.get(n)
                    .shifted(first.sequence() - 1000, first.timestamp() - 50_000, first.ssrc() - 0x11223344);
            assertThat(packets.get(n).bytes()).as("packet %d", n).isEqualTo(due.bytes());
        }
    }

    @Test
    void playPushesOutWhatTheEncoderStillHolds() throws IOException {
        int delay = Formats.named("imbe").codec().encoderDelaySamples();
        byte[] whole = Clips.encode("imbe", Arrays.copyOf(SPEECH, SPEECH.length + delay));

        List<RtpPacket> packets = play(write("pcm"), "--codec imbe --payload-type 100 --ptime 60ms");

        assertThat(Wire.file("imbe", packets)).isEqualTo(whole);
        assertThat(packets.get(0).payloadType()).isEqualTo(100);
        assertThat(packets.get(0).payload()).hasSize(3 * 11);
    }

    @Test
    void theSameSeedGivesTheSameFaults() throws IOException {
        Path file = write("imbe-fec");
        String faults = "--loss 20% --bit-errors 0.02 --seed ";

        byte[] once = Wire.file("imbe-fec", play(file, faults + 7));

        assertThat(once.length).isLessThan(18 * 18);
        assertThat(Wire.file("imbe-fec", play(file, faults + 7))).isEqualTo(once);
        assertThat(Wire.file("imbe-fec", play(file, faults + 8))).isNotEqualTo(once);
    }

    @ParameterizedTest
    @CsvSource({"pcma, --ptime 30ms", "imbe, --swaps 100% --duplicates 50%", "tetra, --jitter 100ms --burst 180ms"})
    void whatIsPlayedIsRecordedBitForBit(String format, String faults) throws IOException {
        Path in = write(format);
        Path out = folder.resolve("out." + format);
        Invocation record = Invocation.recording(port, out, "");

        assertThat(new Invocation("play", in, port, faults).output()).contains("1 transmission", "0.36 s of " + format);

        assertThat(record.output()).contains("1 transmission: 0.36 s", " 0 lost");
        assertThat(out).hasSameBinaryContentAs(in);
    }

    @Test
    void recordConcealsALostPacketAndKeepsTheLength() throws IOException {
        List<RtpPacket> packets = Wire.packets("pcmu", Clips.encode("pcmu", SPEECH));
        packets.remove(10);
        Collections.swap(packets, 0, 1);
        Path out = folder.resolve("out.wav");
        Invocation record = Invocation.recording(port, out, "--codec pcmu");

        send(packets);

        assertThat(record.output()).contains("36 frames, 2 lost");
        short[] heard = TestData.wavSamples(Files.readAllBytes(out));
        assertThat(heard).hasSameSizeAs(SPEECH);
        assertThat(Clips.dbov(heard, 200, 220)).isGreaterThan(Clips.dbov(SPEECH, 180, 200) - 10);
    }

    @Test
    void recordStopsAfterItsCount() throws IOException {
        byte[] file = Clips.encode("imbe", SPEECH);
        List<RtpPacket> packets = Wire.packets("imbe", file);
        packets.set(5, packets.get(5).withMarker(true));
        packets.set(12, packets.get(12).withMarker(true));
        Path out = folder.resolve("out.imbe");
        Invocation record = Invocation.recording(port, out, "--count 2");

        send(packets);

        assertThat(record.output()).contains("2 transmissions");
        assertThat(out).hasBinaryContent(Arrays.copyOf(file, 12 * 11));
    }

    @Test
    void recordSaysWhyItSavedNothing() throws IOException {
        Invocation record = Invocation.recording(port, folder.resolve("out.wav"), "--codec tetra --duration 2s");

        send(Wire.packets("pcmu", Clips.encode("pcmu", SPEECH)));

        assertThat(record.exitCode()).isOne();
        assertThat(record.errors()).contains("not tetra with payload type 96", "check --codec");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void playSaysWhenNothingListens() throws IOException {
        assertThat(new Invocation("play", write("imbe"), port).errors()).contains("nothing was listening");
    }

    @ParameterizedTest
    @CsvSource({
        "--loss 5, write it as 5% or 0.05",
        "--loss 101%, up to 100%",
        "--jitter 40, write 40ms",
        "--ptime 30ms, multiple of 20ms",
        "--codec cod, no codec of RTP",
        "--payload-type 72, from 96 to 127",
        "--bandwidth-efficient, only to amr"
    })
    void aWrongFlagIsOneLineWithItsMend(String flag, String mend) throws IOException {
        Invocation play = new Invocation("play", write("imbe"), port, flag);

        assertThat(play.exitCode()).isEqualTo(2);
        assertThat(play.errors()).hasLineCount(1).contains(mend);
    }

    private Path write(String format) throws IOException {
        return Files.write(folder.resolve("in." + format), Clips.encode(format, SPEECH));
    }

    private static List<RtpPacket> play(Path file, String flags) throws IOException {
        try (UdpParty leg = new UdpParty()) {
            assertThat(new Invocation("play", file, leg.port(), flags).output()).startsWith("Played");
            return leg.drain(50).stream().map(RtpPacket::parse).toList();
        }
    }

    private void send(List<RtpPacket> packets) throws IOException {
        try (UdpParty leg = new UdpParty()) {
            leg.send(port, packets);
        }
    }
}
