package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.leg.sip.auth.DigestClient;
import io.crosspatch.gateway.leg.sip.media.Media;
import io.crosspatch.gateway.leg.sip.sdp.MediaPlan;
import io.crosspatch.gateway.leg.sip.sdp.Negotiator;
import io.crosspatch.gateway.leg.sip.stack.Dialog;
import io.crosspatch.gateway.leg.sip.stack.Request;
import io.crosspatch.gateway.leg.sip.stack.Status;
import io.crosspatch.gateway.time.Timer;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A call to a leg: it rings, is answered, and is then a {@link Call}. */
final class IncomingCall implements Dialog.Listener, Media.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(IncomingCall.class);
    private static final int MAX_NAME_CHARS = 64;

    private final Services services;
    private final Line line;
    private final Request invite;
    private final String number;
    private final Timer ringTimer;
    private @Nullable MediaPlan plan;
    private @Nullable Dialog dialog;
    private @Nullable Call call;
    private boolean ringing;

    /** A user that credentials have proved stands for the caller's number. */
    IncomingCall(Services services, Line line, Request invite, String user) {
        this.services = services;
        this.line = line;
        this.invite = invite;
        number = shortened(user.isEmpty() ? invite.caller().number() : user);
        ringTimer = services.scheduler().newTimer(this::answer);
    }

    private static String shortened(String text) {
        return text.substring(0, Math.min(text.length(), MAX_NAME_CHARS));
    }

    /** Takes the call or refuses it. */
    void start() {
        LineRules rules = line.rules();
        Negotiator negotiator = new Negotiator(
                rules.media(), services.wire().localAddress(invite.flow()).getAddress());
        plan = negotiator.takeOffer(invite.body()).orElse(null);
        if (line.wrongPins().isExhausted(caller())) {
            refuse(Status.FORBIDDEN, CallResult.FORBIDDEN, "too many wrong PINs");
        } else if (plan == null && Capabilities.hasSdp(invite)) {
            refuse(Status.NOT_ACCEPTABLE_HERE, CallResult.NOT_ACCEPTABLE, "it offers no audio that the leg takes");
        } else {
            try {
                ring(negotiator, line.media().open(party(), this));
            } catch (IOException e) {
                refuse(Status.SERVICE_UNAVAILABLE, CallResult.UNAVAILABLE, String.valueOf(e.getMessage()));
            }
        }
    }

    private Media.Party party() {
        LineRules.Callers callers = line.rules().callers();
        String name = shortened(invite.caller().name());
        return new Media.Party(
                invite.flow().host(), callers.radioIdOf(number), name.isEmpty() ? number : name, callers.pin());
    }

    private void refuse(int status, CallResult result, String why) {
        invite.respond(status);
        services.meters().call(line.rules(), true, result);
        LOG.info("{}: call from {} refused: {}", line.rules().name(), caller(), why);
    }

    private void ring(Negotiator negotiator, Media media) {
        try {
            dialog = invite.accept(this).orElse(null);
        } finally {
            if (dialog == null) {
                media.close();
            }
        }
        if (dialog == null) {
            services.meters().call(line.rules(), true, CallResult.UNAVAILABLE);
            return;
        }
        DigestClient client = line.isServedBy(invite.flow().host()) ? line.client() : DigestClient.ANONYMOUS;
        call = new Call(
                services,
                line.rules(),
                new Call.Parts(dialog, negotiator, media, client, caller(), false),
                () -> line.remove(this));
        line.add(this);
        ringing = true;
        Duration delay = line.rules().callers().answerDelay();
        if (delay.isZero()) {
            invite.respond(Status.TRYING);
            answer();
        } else {
            invite.respond(Status.RINGING);
            ringTimer.after(delay.toNanos());
        }
    }

    private void answer() {
        ringing = false;
        Objects.requireNonNull(call).answer(invite, plan);
    }

    @Override
    public void request(Request request) {
        if (!ringing) {
            Objects.requireNonNull(call).request(request);
        } else if (request.method().equals("CANCEL") || request.method().equals("BYE")) {
            request.respond(Status.OK);
            stopRinging(Status.REQUEST_TERMINATED, CallResult.CANCELLED);
        } else {
            request.respond(Status.REQUEST_PENDING);
        }
    }

    private void stopRinging(int status, CallResult result) {
        ringing = false;
        ringTimer.cancel();
        invite.respond(status);
        services.meters().call(line.rules(), true, result);
        Objects.requireNonNull(call).abandon();
        Objects.requireNonNull(dialog).close();
        line.remove(this);
    }

    @Override
    public void ackMissing() {
        hangUp(HangUp.NO_ACK);
    }

    @Override
    public void happened(Media.Event event) {
        switch (event) {
            case TIMED_OUT -> hangUp(HangUp.MEDIA_TIMEOUT);
            case PIN_FAILED -> hangUp(HangUp.PIN);
            case WRONG_PIN -> {
                services.meters().authenticationFailed(line.rules(), SipMeters.Failure.PIN);
                if (!line.wrongPins().tryTake(caller())) {
                    hangUp(HangUp.PIN);
                }
            }
        }
    }

    void hangUp(HangUp why) {
        if (ringing) {
            stopRinging(Status.SERVICE_UNAVAILABLE, CallResult.UNAVAILABLE);
        } else if (call != null) {
            call.hangUp(why);
        }
    }

    private String caller() {
        return number + " at " + NetUtil.toAddressString(invite.flow().host());
    }
}
