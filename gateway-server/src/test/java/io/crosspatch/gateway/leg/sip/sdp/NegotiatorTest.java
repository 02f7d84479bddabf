package io.crosspatch.gateway.leg.sip.sdp;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.testing.Programs;
import io.crosspatch.gateway.leg.sip.testing.Mutations;
import io.crosspatch.gateway.leg.sip.testing.SipText;
import io.netty.util.NetUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NegotiatorTest {
    private static final String KEY = "inline:" + "A".repeat(40);
    private static final String CRYPTO = "crypto:7 AES_CM_128_HMAC_SHA1_32 " + KEY + "|2^31";

    private final Negotiator negotiator = negotiator(MediaRules.Encryption.OPTIONAL);

    private static Negotiator negotiator(MediaRules.Encryption srtp) {
        List<SdpCodec> codecs =
                Stream.of(SdpCodec.values()).filter(SdpCodec::isAvailable).toList();
        return new Negotiator(new MediaRules(codecs, srtp), NetUtil.LOCALHOST4);
    }

    private static String sdp(String formats, String... attributes) {
        return SipText.sdp("192.0.2.1", 4000, formats, attributes);
    }

    private static String secure(String sdp) {
        return sdp.replace("RTP/AVP", "RTP/SAVP");
    }

    private MediaPlan take(String offer) {
        return negotiator.takeOffer(offer).orElseThrow();
    }

    private List<String> described() {
        return negotiator.describe(5000).lines().toList();
    }

    @Test
    void firstCommonCodecIsAnsweredUnderThePeersNumbersAndOtherStreamsAreDeclined() {
        String audio = sdp(
                "9 110 111 8 120 100",
                "rtpmap:110 L16/16000",
                "rtpmap:111 l16/8000/1",
                "rtpmap:120 telephone-event/48000",
                "rtpmap:100 telephone-event/8000");
        take(audio.replace("m=audio", "m=video 4002 RTP/AVP 31 32\r\nm=audio") + "m=audio 4004 RTP/AVP 0\r\n");

        assertThat(described())
                .endsWith(
                        "c=IN IP4 127.0.0.1",
                        "t=0 0",
                        "m=video 0 RTP/AVP 31",
                        "m=audio 5000 RTP/AVP 111 100",
                        "a=rtpmap:111 l16/8000",
                        "a=rtpmap:100 telephone-event/8000",
                        "a=fmtp:100 0-15",
                        "a=ptime:20",
                        "a=sendrecv",
                        "m=audio 0 RTP/AVP 0");
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, sendrecv, sendrecv, true, true",
        "192.0.2.1, sendonly, recvonly, false, false",
        "192.0.2.1, recvonly, sendonly, true, false",
        "192.0.2.1, inactive, inactive, false, false",
        "0.0.0.0, sendrecv, recvonly, false, false"
    })
    void directionIsMirrored(String host, String offered, String answered, boolean hears, boolean talks) {
        MediaPlan plan = take(SipText.sdp(host, 4000, "0").replace("t=0 0", "t=0 0\r\na=" + offered));

        assertThat(described()).contains("a=" + answered);
        assertThat(List.of(plan.hears(), plan.talks())).containsExactly(hears, talks);
    }

    @ParameterizedTest
    @CsvSource({
        "PCMU, ptime:30, 30",
        "PCMU, ptime:25.5, 20",
        "PCMU, ptime:0, 20",
        "PCMU, maxptime:10, 10",
        "PCMU, ptime:9999, 160",
        "L16, ptime:120, 80",
        "TETRA, ptime:20, 60",
        "TETRA, ptime:30, 30"
    })
    void packetTimeIsThePeersInWholeFrames(String codec, String attribute, int millis) {
        assertThat(take(sdp("96", "rtpmap:96 " + codec + "/8000", attribute))
                        .payloads()
                        .sent()
                        .packetSamples())
                .isEqualTo(millis * 8);
    }

    @Test
    void amrKeepsToTheLayoutAndModesOfTheOffer() {
        Programs.require(SdpCodec.AMR.isAvailable(), "libopencore-amrnb is not installed");
        Codec codec = take(sdp(
                        "96 97",
                        "rtpmap:96 AMR/8000",
                        "fmtp:96 crc=1",
                        "rtpmap:97 AMR/8000",
                        "fmtp:97 mode-set=2,4; x=1"))
                .payloads()
                .codec();
        Frame frame = new Frame(codec);

        assertThat(described()).contains("m=audio 5000 RTP/AVP 97", "a=fmtp:97 mode-set=2,4");
        codec.writeSilence(frame);
        assertThat(frame.bytes()[0] >> 3).as("the mode of silence").isEqualTo(4);
        frame.bytes()[0] = 7 << 3;
        assertThat(codec.accepts(frame)).isFalse();
    }

    @Test
    void offerBeyondTheLimitsIsDeclined() {
        assertThat(negotiator.takeOffer(sdp("0" + " 9".repeat(127)) + "a=x\r\n".repeat(394)))
                .isPresent();

        assertThat(negotiator.takeOffer(sdp("0" + " 9".repeat(128))))
                .as("formats")
                .isEmpty();
        assertThat(negotiator.takeOffer(sdp("0") + "a=x\r\n".repeat(395)))
                .as("lines")
                .isEmpty();
        assertThat(negotiator.takeOffer(sdp("0") + "m=video 0 RTP/AVP 9\r\n".repeat(16)))
                .as("streams")
                .isEmpty();
    }

    @Test
    void nothingOfAPayloadIsKeptThatWeDoNotActOn() {
        String offer = sdp(
                "96 97", "rtpmap:96 AMR/8000", "fmtp:96 a=b;c;octet-align=1", "rtpmap:97 " + "x".repeat(33) + "/8000");

        assertThat(Payload.allOf(Sdp.parse(offer).get(0)))
                .containsExactly(new Payload(96, "AMR", Map.of("octet-align", "1")));
    }

    @Test
    void versionRisesOnlyWithAChange() {
        List<String> versions = Stream.of("0", "0", "8", "8")
                .map(formats -> {
                    take(sdp(formats));
                    return described().get(1).split(" ", -1)[2];
                })
                .toList();

        assertThat(versions).containsExactly("1", "1", "2", "2");
    }

    @Test
    void laterOfferGivesNoNumberASecondMeaning() {
        take(sdp("99 96", "rtpmap:99 L16/8000", "rtpmap:96 opus/48000/2"));
        negotiator.makeOffer();

        assertThat(described()).contains("a=rtpmap:99 L16/8000").noneMatch(line -> line.startsWith("a=rtpmap:96"));
        assertThat(negotiator.describe(5000)).contains("RTP/AVP 99 0 8 ", "TETRA/8000");
    }

    @Test
    void answerMayUseItsOwnNumbers() {
        negotiator.makeOffer();
        MediaPlan.Payloads payloads = negotiator
                .takeAnswer(sdp("120 121", "rtpmap:120 TETRA/8000", "rtpmap:121 telephone-event/8000"))
                .orElseThrow()
                .payloads();

        assertThat(List.of(
                        payloads.sent().payloadType(),
                        payloads.sentDigitType(),
                        payloads.received().payloadType(),
                        payloads.receivedDigitType()))
                .containsExactly(120, 121, 99, 101);
    }

    @Test
    void srtpIsAnsweredWithOurOwnKeyWhichStays() {
        String offer = secure(sdp(
                "0", "crypto:1 AEAD_AES_256_GCM " + KEY, "crypto:2 AES_CM_128_HMAC_SHA1_80 " + KEY + "|1:4", CRYPTO));
        MediaPlan plan = take(offer);

        assertThat(negotiator.describe(5000))
                .contains("RTP/SAVP", "a=crypto:7 AES_CM_128_HMAC_SHA1_32 inline:")
                .doesNotContain(KEY);
        assertThat(take(offer).keys()).isEqualTo(plan.keys());
        assertThat(plan.toString()).doesNotContain("AAAA");
    }

    @Test
    void encryptionIsNeverAssumedOrDropped() {
        Negotiator strict = negotiator(MediaRules.Encryption.REQUIRED);

        assertThat(negotiator.takeOffer(secure(sdp("0")))).isEmpty();
        assertThat(negotiator(MediaRules.Encryption.OFF).takeOffer(secure(sdp("0", CRYPTO))))
                .isEmpty();
        assertThat(strict.takeOffer(sdp("0"))).isEmpty();
        strict.makeOffer();
        assertThat(strict.takeAnswer(sdp("0"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"224.0.1.1", "pbx.invalid", "::1"})
    void addressThatWeCannotSendToIsDeclined(String host) {
        assertThat(negotiator.takeOffer(SipText.sdp(host, 4000, "0"))).isEmpty();
    }

    @Test
    void damagedOfferIsDeclinedOrGetsAWellFormedAnswer() {
        String valid = sdp(
                        "97 96 0 101",
                        "rtpmap:97 AMR/8000",
                        "fmtp:97 mode-set=0,7;octet-align=1",
                        "rtpmap:96 TETRA/8000",
                        "rtpmap:101 telephone-event/8000",
                        "ptime:60",
                        "rtcp:4005",
                        CRYPTO)
                + "m=video 4002 RTP/AVP 31\r\n";
        List<String> answers = new ArrayList<>();

        Mutations.of(valid, 2, 800).forEach(text -> {
            negotiator.takeOffer(text).ifPresent(plan -> answers.add(negotiator.describe(5000)));
            negotiator.makeOffer();
            negotiator.takeAnswer(text);
        });

        assertThat(answers)
                .isNotEmpty()
                .allSatisfy(answer ->
                        assertThat(answer).matches("([a-z]=\\p{Print}++\r\n)++").contains(" 5000 "));
    }
}
