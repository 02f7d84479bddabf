package io.crosspatch.gateway.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.testing.TestData;
import io.crosspatch.gateway.file.ByteSource;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.InputFile;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Pcap;
import io.crosspatch.gateway.testing.Pcap.Link;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a capture to speech, through {@code inspect}, {@code convert} and {@code play}. */
class CaptureCommandsTest {
    private static final short[] SPEECH = Clips.speech(600);
    private static final byte[] PCMU = Clips.encode("pcmu", SPEECH);
    private static final byte[] CALL = TestData.bytes("vectors/capture/speech.imbe");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(value = Link.class, names = "WIRELESS", mode = EnumSource.Mode.EXCLUDE)
    void everyLinkIsReadInEveryKindOfFile(Link link) throws IOException {
        Pcap pcap = new Pcap(link).add(0, 6000, Wire.packets("pcmu", PCMU));

        for (byte[] file : List.of(pcap.classic(), pcap.classic(ByteOrder.BIG_ENDIAN, true), pcap.nextGeneration())) {
            assertThat(inspect(write(file))).contains("30 packets in 0.58 s, 1 stream", "pcmu (payload type 0)");
            assertThat(convert(write(file), "pcmu", "")).isEqualTo(PCMU);
        }
    }

    @Test
    void dfsiShowsItsCallsAndGivesOnlyTheClearOne() throws IOException {
        Path capture = vector("dfsi-station");

        assertThat(inspect(capture))
                .contains("Stream 2: dfsi from 127.0.0.1:50011 to 127.0.0.1:50012")
                .containsPattern("1.44 s +1234567 +4321 +72 +0 +0 +0 +emergency")
                .containsPattern("7654321 +4321 +encrypted")
                .containsPattern("crosspatch convert .*in.pcap'? in-1.wav --stream 1");
        assertThat(convert(capture, "imbe", "--stream 2"))
                .hasSize(2 * CALL.length)
                .startsWith(CALL)
                .endsWith(CALL);
        assertThat(refusal(capture, "--stream 1 --transmission 2")).contains("never decrypts");
        assertThat(refusal(capture, "")).contains("has 2 streams", "--stream");
        assertThat(refusal(capture, "--stream 3")).contains("no stream 3");
    }

    @Test
    void aLateMarkOfEncryptionKeepsTheFirstFramesOutToo() throws IOException {
        // The record 70 names the algorithm, 15 frames into a call. It follows the port 42011, length and checksum.
        String clear = HexFormat.of().formatHex(TestData.bytes("vectors/capture/mmdvm-parrot.pcap"));
        Path capture = write(HexFormat.of().parseHex(clear.replaceAll("(a41b0019....70)80", "$184")));

        assertThat(inspect(capture)).containsOnlyOnce("encrypted").contains("--stream 2");
        assertThat(refusal(capture, "--stream 1")).contains("never decrypts");
    }

    @Test
    void amrIsKnownByItsTableOfContents() throws IOException {
        // Frames of 5.15 kbit/s make packets of the size that TETRAPOL's have.
        byte[] file = ("#!AMR\n" + ("\14" + "\100".repeat(13)).repeat(10)).getBytes(US_ASCII);

        assertThat(convert(capture(Wire.packets("amr", file)), "amr", "")).isEqualTo(file);
    }

    @Test
    void mmdvmAndUsrpAreRead() throws IOException {
        assertThat(convert(vector("mmdvm-parrot"), "imbe", "--stream 2")).isEqualTo(CALL);
        assertThat(inspect(vector("usrp-fmgateway"))).contains("usrp from").containsPattern("0.20 s +1234567 N0CALL");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-F pcapng", "-F nsecpcap", "-F pcap -C 14 -T rawip"})
    void aCaptureRewrittenByEditcapGivesTheSame(String flags) throws IOException {
        vector("mmdvm-parrot");
        Outside.run(folder, "editcap " + flags + " in.pcap new.pcapng");

        assertThat(convert(folder.resolve("new.pcapng"), "imbe", "--stream 1")).isEqualTo(CALL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"imbe", "imbe-fec", "tetra", "tetra-fec", "tetrapol", "tetrapol-fec", "l16"})
    void aDynamicPayloadTypeIsKnownByItsPackets(String codec) throws IOException {
        byte[] file = Clips.encode(codec, SPEECH);
        Path capture = capture(Wire.packets(codec, file));

        assertThat(inspect(capture)).contains(codec + " (guessed");
        assertThat(convert(capture, codec, "")).isEqualTo(file);
    }

    @Test
    void channelCodesOfOneSizeAreToldApartByTheirChecks() throws IOException {
        byte[] noise = new byte[54 * 20];
        new Random(1).nextBytes(noise);

        assertThat(inspect(capture(RtpPacket.stream(Clips.encode("imbe-fec", SPEECH), 96, 54, 480))))
                .contains("imbe-fec (guessed");
        assertThat(inspect(capture(RtpPacket.stream(noise, 96, 54, 480))))
                .contains("failing the channel code's checks")
                .doesNotContain("To hear it");
    }

    @Test
    void whereItCannotBeKnownTheUserSays() throws IOException {
        Path capture = capture(RtpPacket.stream(PCMU, 97, 160, 160));

        assertThat(refusal(capture, "")).contains("may be pcmu or pcma", "--from-codec");
        assertThat(new Invocation("inspect", capture, "--from-codec pcmu").output())
                .contains("in-1.wav --from-codec pcmu --stream 1");
        assertThat(convert(capture, "pcmu", "--from-codec pcmu")).isEqualTo(PCMU);
    }

    @ParameterizedTest
    @CsvSource({
        "RTP/AVP, PCMA/8000, pcma (by its SDP)",
        "RTP/AVP, opus/48000/2, 'opus/48000/2, a codec that Crosspatch lacks'",
        "RTP/SAVP, PCMA/8000, encrypted with SRTP"
    })
    void sdpInTheCaptureIsBelieved(String profile, String encoding, String verdict) throws IOException {
        String invite = "INVITE sip:1@127.0.0.1 SIP/2.0\r\n\r\nv=0\r\nc=IN IP4 127.0.0.1\r\n" + "m=audio 6000 "
                + profile + " 97\r\na=rtpmap:97 " + encoding + "\r\n";
        Pcap pcap = new Pcap(Link.RAW)
                .add(0, 5060, 5060, invite.getBytes(US_ASCII))
                .add(10, 6000, RtpPacket.stream(PCMU, 97, 160, 160));

        assertThat(inspect(write(pcap.classic()))).contains(verdict);
    }

    @ParameterizedTest
    @CsvSource({"ETHERNET, IP4 127.0.0.1", "RAW_IPV6, IP6 ::1"})
    void anInviteInFragmentsIsPutTogether(Link link, String host) throws IOException {
        byte[] invite = ("INVITE sip:1@127.0.0.1 SIP/2.0\r\nSubject: " + "x".repeat(40) + "\r\n\r\nv=0\r\nc=IN " + host
                        + "\r\nm=audio 6000 RTP/AVP 97\r\na=rtpmap:97 PCMA/8000\r\n")
                .getBytes(US_ASCII);
        List<RtpPacket> speech = RtpPacket.stream(PCMU, 97, 160, 160);
        Pcap shuffled =
                new Pcap(link).addFragments(0, 5060, invite, 2, 0, 0, 1, 1).add(10, 6000, speech);
        Pcap lacking = new Pcap(link)
                .addFragments(0, 5060, invite, 0, 2)
                .addFragments(3000, 5060, invite, 1)
                .add(3010, 6000, speech);

        assertThat(inspect(write(shuffled.classic())))
                .contains("pcma (by its SDP)")
                .doesNotContain("Note");
        assertThat(inspect(write(lacking.classic())))
                .contains("lack some of their IP fragments are not read (2)", "may be pcmu or pcma");
    }

    @Test
    void aCaptureMayHaveAnyName() throws IOException {
        Path rotated = Files.move(capture(Wire.packets("pcmu", PCMU)), folder.resolve("site.pcap1"));

        assertThat(inspect(rotated)).contains("1 stream");
        assertThat(convert(rotated, "pcmu", "")).isEqualTo(PCMU);
    }

    @Test
    void capturesOfDifferentYearsMayBeMerged() throws IOException {
        long later = Duration.ofDays(20 * 365).toMillis();
        List<RtpPacket> stream = Wire.packets("pcmu", PCMU);
        Pcap merged = new Pcap(Link.RAW).add(0, 6000, stream).add(later, 6002, stream);

        assertThat(inspect(write(merged.classic()))).contains("in 630720000.58 s");
    }

    @Test
    void convertSaysWhatItLeftOut() throws IOException {
        byte[] whole = TestData.bytes("vectors/capture/dfsi-station.pcap");
        Path cut = write(Arrays.copyOf(whole, whole.length - 1));

        assertThat(new Invocation("convert", cut, folder.resolve("out.wav"), "--stream 1").errors())
                .contains("its last packet is cut off", "encrypted transmissions are left out (1)");
    }

    @Test
    void everyPassOverACaptureShowsProgress() throws IOException {
        Path capture = capture(RtpPacket.stream(new byte[100_000], 0, 160, 160));
        List<Long> positions = new ArrayList<>();
        ByteSource source = ByteSource.open(capture).watchedBy((position, size) -> positions.add(position));
        try (InputFile input = InputFile.open(source, FormatChoice.BY_EXTENSION)) {
            input.next().copyBlocks((block, offset, length) -> {});
        }

        assertThat(positions).filteredOn(position -> position == 1 << 16).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"18, 20, 'G729/8000, a codec that Crosspatch lacks'", "0, 170, encrypted with SRTP"})
    void whatCannotBePlayedIsNamed(int payloadType, int packetBytes, String reason) throws IOException {
        assertThat(refusal(capture(RtpPacket.stream(PCMU, payloadType, packetBytes, 160)), ""))
                .contains(reason);
    }

    @Test
    void lossAndBitErrorsAreCountedAndOrderIsRestored() throws IOException {
        byte[] file = Clips.encode("imbe-fec", SPEECH);
        file[0] ^= (byte) 0x80;
        List<RtpPacket> packets = Wire.packets("imbe-fec", file);
        packets.remove(20);
        packets.add(5, packets.get(5));
        Collections.swap(packets, 10, 11);

        assertThat(inspect(capture(packets))).containsPattern("0.60 s +30 +1 +0 +1\\R");
        assertThat(convert(capture(packets), "imbe", "")).startsWith(Arrays.copyOf(Clips.encode("imbe", SPEECH), 220));
    }

    @Test
    void playSendsEachTransmissionOfACapture() throws IOException {
        List<RtpPacket> first = Wire.packets("pcmu", Arrays.copyOf(PCMU, 800));
        List<RtpPacket> second =
                first.stream().map(packet -> packet.shifted(5, 24_000, 0)).toList();
        Path capture = write(
                new Pcap(Link.RAW).add(0, 6000, first).add(3000, 6000, second).classic());

        try (UdpParty leg = new UdpParty()) {
            assertThat(new Invocation("play", capture, leg.port(), "--pause 200ms").output())
                    .contains("2 transmissions");
            List<RtpPacket> heard = leg.drain(50).stream().map(RtpPacket::parse).toList();
            assertThat(heard).hasSize(10).filteredOn(RtpPacket::marker).containsExactly(heard.get(0), heard.get(5));
            assertThat(heard.get(5).timestamp() - heard.get(0).timestamp()).isEqualTo(800 + 1600);
        }
        assertThat(convert(capture, "pcmu", "--transmission 2")).hasSize(800);
    }

    @Test
    void aCutOffCaptureGivesWhatItHas() throws IOException {
        Pcap pcap = new Pcap(Link.ETHERNET).add(0, 6000, Wire.packets("pcmu", PCMU));

        for (byte[] whole : List.of(pcap.classic(), pcap.nextGeneration())) {
            Path capture = write(Arrays.copyOf(whole, whole.length - 50));
            assertThat(inspect(capture)).contains("its last packet is cut off");
            assertThat(convert(capture, "pcmu", "")).isEqualTo(Arrays.copyOf(PCMU, PCMU.length - 160));
        }
    }

    @Test
    void otherTrafficIsNoStreamAndCrowdsNoneOut() throws IOException {
        Pcap pcap = new Pcap(Link.RAW);
        Random random = new Random(1);
        for (RtpPacket packet : Wire.packets("pcmu", PCMU)) {
            pcap.add(0, 5000, 6000, packet.bytes());
            for (int i = 0; i < 300; i++) {
                byte[] noise = new byte[1 + random.nextInt(60)];
                random.nextBytes(noise);
                pcap.add(0, 1024 + random.nextInt(60_000), 53, noise);
            }
        }

        assertThat(convert(write(pcap.classic()), "pcmu", "")).isEqualTo(PCMU);
    }

    @Test
    void anUnknownLinkIsNamed() throws IOException {
        Pcap pcap = new Pcap(Link.WIRELESS).add(0, 6000, Wire.packets("pcmu", PCMU));

        assertThat(refusal(write(pcap.classic()), "")).contains("no speech", "link type 105");
    }

    @Test
    void anyOtherInputIsInspectedToo() throws IOException {
        byte[] file = Clips.encode("imbe-fec", SPEECH);
        file[0] ^= (byte) 0x80;
        Path call = Files.write(folder.resolve("my call.imbe-fec"), file);

        assertThat(inspect(call)).containsPattern("0.60 s +30 +0 +0 +1\\R").contains("'my call.wav'");
        assertThat(refusal(call, "--stream 1")).contains("is no capture");
    }

    private Path vector(String name) throws IOException {
        return write(TestData.bytes("vectors/capture/" + name + ".pcap"));
    }

    private Path capture(List<RtpPacket> stream) throws IOException {
        return write(new Pcap(Link.ETHERNET).add(0, 6000, stream).classic());
    }

    private Path write(byte[] capture) throws IOException {
        return Files.write(folder.resolve("in.pcap"), capture);
    }

    private static String inspect(Path file) {
        return new Invocation("inspect", file).output();
    }

    private byte[] convert(Path capture, String format, String flags) throws IOException {
        Path out = folder.resolve("out." + format);
        assertThat(new Invocation("convert", capture, out, flags).output()).isEmpty();
        return Files.readAllBytes(out);
    }

    private String refusal(Path capture, String flags) {
        Invocation convert = new Invocation("convert", capture, folder.resolve("refused.wav"), flags);
        assertThat(convert.exitCode()).isPositive();
        assertThat(folder.resolve("refused.wav")).doesNotExist();
        assertThat(convert.errors()).hasLineCount(1);
        return convert.errors();
    }
}
