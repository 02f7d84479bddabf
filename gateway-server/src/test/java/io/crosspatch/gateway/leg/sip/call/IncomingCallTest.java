package io.crosspatch.gateway.leg.sip.call;

import static io.crosspatch.gateway.leg.sip.call.Lab.PHONE;
import static io.crosspatch.gateway.leg.sip.call.Lab.sdp;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.sip.media.Media;
import io.crosspatch.gateway.leg.sip.sdp.MediaPlan;
import io.crosspatch.gateway.leg.sip.testing.Mutations;
import io.crosspatch.gateway.leg.sip.testing.Script;
import io.crosspatch.gateway.leg.sip.testing.SipText;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.SipTransport;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncomingCallTest {
    private final Lab lab = new Lab();
    private final Line line = lab.answering("7001");
    private final Script call = Lab.script(PHONE, "7001");

    @Test
    void callIsAnsweredAndLeavesNoTimerBehind() {
        SipText answer = lab.connect(call);

        assertThat(answer.header("Contact")).isEqualTo("<sip:7001@192.0.2.100:5060>");
        assertThat(answer.body()).contains("c=IN IP4 192.0.2.100\r\n", "m=audio 20000 RTP/AVP 0\r\n");
        assertThat(line.link().clients()).isOne();

        SipText bye = call.request("BYE", "");
        assertThat(lab.receive(PHONE, bye).status()).isEqualTo(200);
        assertThat(lab.receive(PHONE, bye).status()).as("a retransmission").isEqualTo(200);
        assertThat(lab.audio.get(0).closed).isTrue();
        assertThat(line.link().clients()).isZero();
        lab.time.advance(45_000);
        assertThat(lab.time.isIdle()).isTrue();
        assertThat(lab.receive(PHONE, bye).status()).as("once it is forgotten").isEqualTo(481);
    }

    @Test
    void repeatedInviteMakesOneCall() {
        SipText invite = call.request("INVITE", sdp("0"));
        lab.receive(PHONE, invite);
        lab.time.advance(500);
        lab.receive(PHONE, invite);
        lab.time.advance(15_000);
        lab.receive(PHONE, invite);

        assertThat(lab.audio).hasSize(1);
        assertThat(lab.sent).extracting(sent -> sent.message().status()).containsOnly(100, 200);
    }

    @Test
    void answerIsRepeatedAndThenGivenUpWithoutAnAck() {
        lab.receive(PHONE, call.request("INVITE", sdp("0")));
        lab.time.advance(31_000);
        assertThat(lab.sent).filteredOn(sent -> sent.message().status() == 200).hasSizeGreaterThan(5);
        assertThat(lab.requests("BYE")).isEmpty();

        lab.time.advance(3000);
        assertThat(lab.requests("BYE")).hasSize(1);
        assertThat(lab.count("hangups", "reason", "no-ack")).isOne();
    }

    @Test
    void ringingCallIsCancelled() {
        Line slow = lab.answering("7002", new LineRules.Callers(1, Duration.ofSeconds(2), null, Map.of()));
        Script ringing = Lab.script(PHONE, "7002");
        assertThat(lab.receive(PHONE, ringing.request("INVITE", sdp("0"))).status())
                .isEqualTo(180);

        lab.receive(PHONE, ringing.cancel());
        lab.time.advance(100);

        assertThat(lab.sent)
                .extracting(
                        sent -> sent.message().status() + " " + sent.message().header("CSeq"))
                .containsExactly("180 1 INVITE", "200 1 CANCEL", "487 1 INVITE");
        assertThat(lab.audio.get(0).closed).isTrue();
        assertThat(slow.link().clients()).isZero();
        lab.time.advance(60_000);
        assertThat(lab.audio.get(0).plans).isEmpty();
        assertThat(lab.time.isIdle()).isTrue();
    }

    @Test
    void cancelAfterTheAnswerChangesNothing() {
        SipText answer = lab.receive(PHONE, call.request("INVITE", sdp("0")));

        assertThat(lab.receive(PHONE, call.cancel()).status()).isEqualTo(200);
        lab.receive(PHONE, call.ack(answer, ""));
        lab.time.advance(60_000);
        assertThat(line.link().clients()).isOne();
    }

    @Test
    void lateOfferIsAnsweredInTheAck() {
        SipText offer = lab.receive(PHONE, call.request("INVITE", ""));
        assertThat(offer.body()).contains("RTP/AVP 0 8 101");
        assertThat(lab.audio.get(0).plans).isEmpty();

        lab.receive(PHONE, call.ack(offer, sdp("8")));
        assertThat(lab.audio.get(0).plans).extracting(MediaPlan::summary).containsExactly("pcma");
    }

    @Test
    void ackWithoutAnAnswerEndsTheCall() {
        SipText offer = lab.receive(PHONE, call.request("INVITE", ""));

        assertThat(lab.receive(PHONE, call.ack(offer, "")).is("BYE")).isTrue();
    }

    @Test
    void declinedReinviteLeavesTheCallAsItWas() {
        SipText first = lab.connect(call);

        assertThat(lab.receive(PHONE, call.request("INVITE", sdp("18"))).status())
                .isEqualTo(488);
        assertThat(lab.receive(PHONE, call.request("INVITE", sdp("0"))).body()).isEqualTo(first.body());
        assertThat(lab.audio.get(0).plans)
                .hasSize(2)
                .containsOnly(lab.audio.get(0).plans.get(0));
    }

    @ParameterizedTest
    @CsvSource({
        "application/dtmf-relay, 'Signal=5\r\nDuration=160\r\n', 5",
        "application/dtmf-relay, 'Duration=11\r\nSignal= *\r\n', *",
        "application/dtmf-relay, Signal=11, '#'",
        "application/dtmf, a, A"
    })
    void infoCarriesADigit(String type, String body, String digit) {
        lab.connect(call);
        SipText info = call.request("INFO", body, "Content-Type: " + type);

        assertThat(lab.receive(PHONE, info).status()).isEqualTo(200);
        lab.receive(PHONE, info);
        assertThat(lab.audio.get(0).digits).isEqualTo(digit);
    }

    @Test
    void callerIdBecomesARadioId() {
        lab.answering("7002", new LineRules.Callers(2, Duration.ZERO, null, Map.of("+15555550123", 77)));
        lab.connect(call);
        lab.connect(Lab.script(PHONE, "7002"), "P-Asserted-Identity: \"Chief\" <tel:+15555550123>");
        lab.connect(Lab.script(PHONE, "7002"));

        assertThat(lab.audio)
                .extracting(audio -> audio.party.radioId() + " " + audio.party.alias())
                .containsExactly("201 Desk 1", "77 Chief", "0 Desk 1");
    }

    @Test
    void byeFollowsTheRecordedRoute() {
        SipText answer = lab.connect(call, "Record-Route: <sip:192.0.2.7;lr>, <sip:192.0.2.8;lr>");
        lab.audio.get(0).listener.happened(Media.Event.TIMED_OUT);

        assertThat(answer.header("Record-Route")).isEqualTo("<sip:192.0.2.7;lr>,<sip:192.0.2.8;lr>");
        Lab.Sent bye = lab.requests("BYE").get(0);
        assertThat(bye.flow()).isEqualTo(Lab.udp("192.0.2.7"));
        assertThat(bye.message().firstLine()).isEqualTo("BYE sip:201@192.0.2.1:5060 SIP/2.0");
        assertThat(bye.message().header("Route")).isEqualTo(answer.header("Record-Route"));
    }

    @Test
    void phoneBehindNatIsReachedWhereItsRequestsCameFrom() {
        Script hidden = new Script("UDP", "10.0.0.5:5060;rport", "7001");
        Flow outside = new Flow(SipTransport.UDP, new InetSocketAddress(PHONE.host(), 61_000));
        SipText answer = lab.receive(outside, hidden.request("INVITE", sdp("0")));
        lab.receive(outside, hidden.ack(answer, ""));
        lab.switchboard.remove(line);

        assertThat(answer.header("Via")).contains("received=192.0.2.1", "rport=61000");
        assertThat(lab.last().is("BYE")).isTrue();
        assertThat(lab.sent).extracting(Lab.Sent::flow).containsOnly(outside);
    }

    @Test
    void ipv6CallerIsAnsweredAndToldOfTheEnd() {
        Flow phone = Lab.udp("[2001:db8::1]");
        Script script = new Script("UDP", "[2001:db8::1]:5060;rport", "7001");
        SipText offer = lab.receive(phone, script.request("INVITE", ""));
        lab.receive(
                phone, script.ack(offer, SipText.sdp("2001:db8::1", 4000, "0").replace("IP4", "IP6")));
        lab.switchboard.remove(line);

        assertThat(offer.text()).contains("c=IN IP6 2001:db8::100", "<sip:7001@[2001:db8::100]:5060>");
        assertThat(lab.audio.get(0).plans).hasSize(1);
        assertThat(lab.last().is("BYE")).isTrue();
        assertThat(lab.sent).extracting(Lab.Sent::flow).containsOnly(phone);
    }

    @Test
    void stopWaitsForTheResponseToByeButNotForEver() {
        lab.connect(call);
        List<Double> stopped = new ArrayList<>();
        lab.switchboard.close(() -> stopped.add(lab.time.millis()));
        lab.time.advance(5000);

        assertThat(stopped).containsExactly(2000.0);
        assertThat(lab.receive(PHONE, Lab.script(PHONE, "7001").request("INVITE", sdp("0")))
                        .status())
                .isEqualTo(503);
    }

    @Test
    void callIsEndedWhenThePeerDoesNotRefreshIt() {
        SipText answer = lab.connect(call, "Supported: timer", "Session-Expires: 90");
        assertThat(answer.header("Session-Expires")).isEqualTo("90;refresher=uac");
        assertThat(answer.header("Require")).isEqualTo("timer");

        lab.time.advance(45_000);
        assertThat(lab.receive(PHONE, call.request("UPDATE", "", "k: timer", "x: 90"))
                        .status())
                .isEqualTo(200);
        lab.time.advance(61_000);

        assertThat(lab.requests("BYE")).extracting(Lab.Sent::millis).containsExactly(105_000.0);
    }

    @Test
    void weRefreshForAPeerThatKnowsNoTimersUntilItVanishes() {
        SipText answer = lab.connect(call);
        lab.time.advance(900_000);
        SipText refresh = lab.last();
        assertThat(refresh.is("INVITE")).isTrue();
        assertThat(refresh.body()).isEqualTo(answer.body());
        assertThat(lab.receive(PHONE, refresh.response(200, sdp("0"), "Contact: <sip:201@192.0.2.1>"))
                        .is("ACK"))
                .isTrue();

        lab.time.advance(900_000 + 31_000);
        assertThat(lab.requests("BYE")).isEmpty();
        lab.time.advance(3000);
        assertThat(lab.count("hangups", "reason", "session-expired")).isOne();
    }

    @Test
    void refreshThatCrossesAnotherIsSentAgain() {
        lab.connect(call, "Allow: INVITE, UPDATE");
        lab.time.advance(900_000);
        lab.receive(PHONE, lab.last().response(491, ""));
        lab.time.advance(2000);

        assertThat(lab.requests("UPDATE")).hasSize(2);
    }

    @Test
    void damagedMessagesNeitherThrowNorLeaveAnythingBehind() {
        SipText answer = lab.connect(call);
        Stream<SipText> seeds = Stream.of(
                Lab.script(PHONE, "7001")
                        .request(
                                "INVITE",
                                sdp("0"),
                                "Record-Route: <sip:192.0.2.7;lr>",
                                "Session-Expires: 120",
                                "Supported: timer"),
                call.request("INVITE", sdp("8", "sendonly")),
                call.request("INFO", "Signal=1", "Content-Type: application/dtmf-relay"),
                answer);

        seeds.flatMap(seed -> Mutations.of(seed.bytes(), 5, 400)).forEach(bytes -> {
            lab.switchboard.received(PHONE, bytes);
            lab.time.advance(1000);
        });
        lab.switchboard.remove(line);
        lab.time.advance(120_000);

        assertThat(lab.count("discarded", "reason", "malformed")).isPositive();
        assertThat(lab.audio).hasSizeGreaterThan(1).allMatch(audio -> audio.closed);
        assertThat(lab.time.isIdle()).isTrue();
    }
}
