package io.crosspatch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Formats;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Programs;
import io.crosspatch.codec.testing.TestData;
import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.Pcap;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our RTP against FFmpeg and Wireshark. */
class OtherProgramsTest {
    private static final short[] SPEECH = Clips.speech(1800);

    private final int theirLeg = Live.freePort();
    private final int ourLeg = Live.freePort();
    private final int ourEnd = Live.freePort();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"pcmu, -f mulaw -ar 8000, 0", "amr, -f amr, 96"})
    void ffmpegSendsToALeg(String codec, String inputFlags, int payloadType) throws Exception {
        Programs.require("ffmpeg");
        Files.write(folder.resolve("speech"), Clips.encode(usable(codec), SPEECH));
        Path heard = folder.resolve("heard.wav");
        try (Gateway unused = start(codec, Live.freePort(), "off")) {
            Invocation record = Invocation.recording(ourEnd, heard, "--codec l16");

            Outside.run(
                    folder,
                    "ffmpeg -nostdin -re %s -i speech -c copy -max_delay 100000 -payload_type %d -f rtp rtp://127.0.0.1:%d?localaddr=127.0.0.1"
                            .formatted(inputFlags, payloadType, theirLeg));

            assertThat(record.output()).contains("1 transmission");
        }
        assertThat(Stoi.score(SPEECH, TestData.wavSamples(Files.readAllBytes(heard))))
                .isGreaterThan(0.8);
    }

    @ParameterizedTest
    @CsvSource({"pcma, 8, PCMA", "amr, 96, AMR"})
    void ffmpegReceivesFromALeg(String codec, int payloadType, String encoding) throws Exception {
        int theirEnd = Live.freePort();
        Files.writeString(folder.resolve("leg.sdp"), """
                v=0
                c=IN IP4 127.0.0.1
                m=audio %d RTP/AVP %d
                a=rtpmap:%2$d %s/8000/1
                a=fmtp:%2$d octet-align=1
                """.formatted(theirEnd, payloadType, encoding));
        Path speech = Files.write(folder.resolve("speech.pcm"), Clips.encode("pcm", SPEECH));
        try (Gateway unused = start(usable(codec), theirEnd, "off");
                Outside ffmpeg = new Outside(
                        folder,
                        "ffmpeg -nostdin -v verbose -protocol_whitelist file,udp,rtp -localaddr 127.0.0.1"
                                + " -analyzeduration 1 -i leg.sdp -t 1.5 -f s16le heard.pcm")) {
            ffmpeg.await("jitter buffer");

            new Invocation("play", speech, ourLeg).output();

            ffmpeg.output();
        }
        short[] heard = TestData.pcmSamples(Files.readAllBytes(folder.resolve("heard.pcm")));
        assertThat(Stoi.score(Arrays.copyOf(SPEECH, heard.length), heard)).isGreaterThan(0.8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcmu", "amr"})
    void tsharkFindsNoFaultInRtpOrRtcp(String codec) throws Exception {
        Programs.require("tshark");
        Pcap pcap = new Pcap(Pcap.Link.ETHERNET);
        try (UdpParty party = new UdpParty()) {
            try (Gateway unused = start(usable(codec), party.port(), "mux")) {
                party.send(ourLeg, Wire.packets("l16", Clips.encode("l16", Clips.speech(600))));
                add(pcap, party.receiveUntilQuiet(1000));
                List<RtpPacket> reply = Wire.packets(codec, Clips.encode(codec, Clips.speech(200)));
                party.send(theirLeg, reply);
                add(pcap, party.drain(300));
            }
            add(pcap, party.drain(100));
        }
        Files.write(folder.resolve("leg.pcap"), pcap.classic());

        List<String> packets = Outside.run(
                        folder,
                        "tshark -n -r leg.pcap -d udp.port==6000,rtp -d rtp.pt==96,amr -T fields"
                                + " -e frame.protocols -e rtcp.pt -e rtcp.length_check -e _ws.expert -e _ws.malformed")
                .lines()
                .map(line -> line.replaceFirst(".*:udp:", "").strip())
                .toList();

        // With nothing after these fields, tshark has no remark.
        assertThat(packets).allMatch(line -> line.matches("rtp(:amr)?|(rtp:)?rtcp\t20[01],202(,203)?\t1"));
        assertThat(packets).filteredOn(line -> !line.contains("rtcp")).hasSizeGreaterThanOrEqualTo(30);
        assertThat(packets).anyMatch(line -> line.contains("\t200,202")).anyMatch(line -> line.contains(",203"));
    }

    private static void add(Pcap pcap, List<byte[]> datagrams) {
        datagrams.forEach(datagram -> pcap.add(0, 5000, 6000, datagram));
    }

    private static String usable(String codec) {
        try {
            Formats.named(codec).requireCodec();
        } catch (IllegalStateException missing) {
            Programs.require(false, String.valueOf(missing.getMessage()));
        }
        return codec;
    }

    private Gateway start(String codec, int theirEnd, String rtcp) throws IOException, ConfigException {
        return Live.start("""
                patches:
                  - name: fire
                    legs:
                      - {name: theirs, protocol: rtp, codec: %s, listen: %d, peer: %d, rtcp: %s, playout-delay: 500ms}
                      - {name: ours, protocol: rtp, codec: l16, listen: %d, peer: %d, playout-delay: 500ms, keying: packets}
                """.formatted(codec, theirLeg, theirEnd, rtcp, ourLeg, ourEnd));
    }
}
