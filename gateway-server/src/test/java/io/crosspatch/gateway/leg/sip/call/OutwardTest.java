package io.crosspatch.gateway.leg.sip.call;

import static io.crosspatch.gateway.leg.sip.call.Lab.PBX;
import static io.crosspatch.gateway.leg.sip.call.Lab.PBX_CONTACT;
import static io.crosspatch.gateway.leg.sip.call.Lab.sdp;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.sip.media.Media;
import io.crosspatch.gateway.leg.sip.testing.Mutations;
import io.crosspatch.gateway.leg.sip.testing.SipText;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OutwardTest {
    private static final String CHALLENGE =
            "WWW-Authenticate: Digest realm=\"pbx\", nonce=\"n\", qop=\"auth,auth-int\"";
    private static final String ACCOUNT = "sip:7001@203.0.113.1";
    private static final String ROOM = "sip:8000@203.0.113.1";

    private final Lab lab = new Lab();

    private SipText respond(int status, String... headers) {
        return lab.receive(PBX, lab.last().response(status, "", headers));
    }

    @Test
    void registrationIsRefreshedByTheTimeOfItsOwnContact() {
        Line line = lab.registering(ACCOUNT);
        assertThat(lab.last().firstLine()).isEqualTo("REGISTER sip:203.0.113.1 SIP/2.0");
        assertThat(respond(401, CHALLENGE).header("Authorization"))
                .contains("username=\"desk\"", "qop=auth,", "nc=00000001");
        assertThat(line.link().up()).isFalse();

        respond(200, "Contact: <sip:7001@10.0.0.9>;expires=5, " + lab.last().header("Contact") + ";expires=120");
        assertThat(line.link().up()).isTrue();
        lab.time.advance(80_000);

        assertThat(lab.requests("REGISTER"))
                .extracting(sent -> sent.millis() + " " + sent.message().header("CSeq"))
                .containsExactly("0.0 1 REGISTER", "0.0 2 REGISTER", "80000.0 3 REGISTER");
        assertThat(lab.sent)
                .filteredOn(sent -> sent.message().text().isBlank())
                .as("keep-alives")
                .hasSize(3);
    }

    @Test
    void registrarThatWantsLongerGetsIt() {
        lab.registering(ACCOUNT);

        assertThat(respond(423, "Min-Expires: 600").header("Expires")).isEqualTo("600");
    }

    @Test
    void refusedPasswordIsNotTriedAgainAtOnce() {
        Line line = lab.registering(ACCOUNT);
        respond(401, CHALLENGE);

        assertThat(respond(401, CHALLENGE).text()).isEmpty();
        assertThat(line.link().detail()).isEqualTo("not registered as " + ACCOUNT + ": 401 Unauthorized");
    }

    @Test
    void silentRegistrarIsTriedForEver() {
        Line line = lab.registering(ACCOUNT);
        lab.time.advance(600_000);

        assertThat(line.link().detail()).endsWith("no response");
        assertThat(lab.requests("REGISTER")).hasSizeBetween(10, 13);
    }

    @Test
    void droppedConnectionIsRegisteredAgain() {
        Line line = lab.registering(ACCOUNT + ";transport=tcp");
        Flow flow = lab.sent.get(0).flow();
        lab.receive(flow, lab.last().response(200, ""));

        lab.switchboard.closed(flow, "reset");
        assertThat(line.link().up()).isFalse();
        lab.time.advance(1000);
        assertThat(lab.requests("REGISTER")).hasSize(2);
    }

    @Test
    void changedLegRegistersOnlyAfterTheOldOneHasWithdrawn() {
        Line old = lab.registering(ACCOUNT);
        respond(200);
        lab.switchboard.remove(old);
        lab.registering(ACCOUNT);

        assertThat(lab.last().header("Expires")).isEqualTo("0");
        assertThat(respond(401, CHALLENGE).header("Expires")).isEqualTo("0");
        assertThat(respond(200).header("Expires")).isEqualTo("300");
    }

    @Test
    void registrarMayCallItsOwnLegOnly() {
        lab.registering(ACCOUNT);
        lab.answering("7002");

        assertThat(lab.receive(PBX, Lab.script(PBX, "7001").request("INVITE", sdp("0")))
                        .status())
                .isEqualTo(200);
        assertThat(lab.receive(PBX, Lab.script(PBX, "7002").request("INVITE", sdp("0")))
                        .status())
                .isEqualTo(403);
    }

    @Test
    void anotherCallerLearnsNothingOfOurPassword() {
        lab.registering(ACCOUNT);
        lab.connect(Lab.script(Lab.PHONE, "7001"));
        lab.audio.get(0).listener.happened(Media.Event.TIMED_OUT);

        assertThat(lab.receive(Lab.PHONE, lab.last().response(401, "", CHALLENGE))
                        .text())
                .isEmpty();
    }

    @Test
    void busyRoomIsRedialledWithBackOff() {
        lab.dialling(ROOM);
        for (int second = 0; second < 100; second++) {
            if (lab.last().is("INVITE")) {
                assertThat(respond(486).is("ACK")).isTrue();
            }
            lab.time.advance(1000);
        }

        assertThat(lab.requests("INVITE"))
                .extracting(sent -> (int) sent.millis() / 1000)
                .containsExactly(0, 1, 3, 7, 15, 31, 61, 91);
        assertThat(lab.audio).allMatch(audio -> audio.closed);
    }

    @Test
    void standingCallGetsPastAChallengeAndAShortTimerAndIsDialledAgainWhenItEnds() {
        Line line = lab.dialling(ROOM);
        respond(401, CHALLENGE);
        SipText invite = respond(422, "Min-SE: 2000");
        assertThat(invite.header("Session-Expires")).startsWith("2000");

        SipText answer = invite.response(200, sdp("8"), PBX_CONTACT);
        assertThat(lab.receive(PBX, answer).firstLine()).isEqualTo("ACK " + ROOM + " SIP/2.0");
        lab.time.advance(10_000);
        assertThat(lab.receive(PBX, answer).is("ACK"))
                .as("to a repeated answer")
                .isTrue();
        assertThat(line.link()).isEqualTo(Link.serving(1));

        lab.audio.get(0).listener.happened(Media.Event.TIMED_OUT);
        assertThat(lab.last().header("CSeq")).isEqualTo("4 BYE");
        assertThat(respond(401, CHALLENGE).header("CSeq")).isEqualTo("5 BYE");
        respond(200);
        lab.time.advance(1000);
        assertThat(lab.last().is("INVITE")).isTrue();
    }

    @Test
    void callThatRingsForAMinuteIsCancelled() {
        lab.dialling(ROOM);
        SipText invite = lab.last();
        respond(180, PBX_CONTACT);
        lab.time.advance(60_000);

        assertThat(lab.last().is("CANCEL")).isTrue();
        assertThat(lab.last().header("Via")).isEqualTo(invite.header("Via"));
        respond(200);
        assertThat(lab.receive(PBX, invite.response(487, "")).is("ACK")).isTrue();
    }

    @Test
    void answerThatCrossesOurCancelGetsBye() {
        Line line = lab.dialling(ROOM);
        SipText invite = lab.last();
        lab.switchboard.remove(line);
        assertThat(lab.requests("CANCEL")).as("before any response").isEmpty();
        assertThat(respond(100).is("CANCEL")).isTrue();

        assertThat(lab.receive(PBX, invite.response(200, sdp("0"), PBX_CONTACT)).is("BYE"))
                .isTrue();
        assertThat(lab.audio.get(0).plans).isEmpty();
        lab.time.advance(120_000);
        assertThat(lab.time.isIdle()).isTrue();
    }

    @Test
    void damagedResponsesNeverStopTheRedialling() {
        Line line = lab.dialling(ROOM);
        Random seeds = new Random(7);
        for (int round = 0; round < Integer.getInteger("fuzz.rounds", 150); round++) {
            SipText invite = lab.last();
            SipText valid = round % 3 == 0
                    ? invite.response(401, "", CHALLENGE)
                    : invite.response(200, sdp("0"), PBX_CONTACT, "Record-Route: <sip:203.0.113.1;lr>");
            lab.switchboard.received(
                    PBX,
                    Mutations.of(valid.bytes(), seeds.nextLong(), 1).findFirst().orElseThrow());
            lab.audio.get(lab.audio.size() - 1).listener.happened(Media.Event.TIMED_OUT);
            int calls = lab.audio.size();
            for (int second = 0; second < 200 && lab.audio.size() == calls; second++) {
                lab.time.advance(1000);
            }
            assertThat(lab.audio).as("round %d", round).hasSize(calls + 1);
            lab.sent.removeIf(sent -> !sent.message().is("INVITE"));
        }
        lab.switchboard.remove(line);
        lab.time.advance(300_000);

        assertThat(lab.audio).allMatch(audio -> audio.closed);
        assertThat(lab.time.isIdle()).isTrue();
    }
}
