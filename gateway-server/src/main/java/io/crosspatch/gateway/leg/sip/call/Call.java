package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.leg.sip.auth.DigestClient;
import io.crosspatch.gateway.leg.sip.media.Media;
import io.crosspatch.gateway.leg.sip.sdp.MediaPlan;
import io.crosspatch.gateway.leg.sip.sdp.Negotiator;
import io.crosspatch.gateway.leg.sip.stack.Content;
import io.crosspatch.gateway.leg.sip.stack.Dialog;
import io.crosspatch.gateway.leg.sip.stack.Request;
import io.crosspatch.gateway.leg.sip.stack.Response;
import io.crosspatch.gateway.leg.sip.stack.Status;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A call from its answer on, whichever side made it: new offers, digits, refreshes, and its end. */
final class Call implements Dialog.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Call.class);

    /** What a call is made of. */
    record Parts(
            Dialog dialog, Negotiator negotiator, Media media, DigestClient client, String peer, boolean outgoing) {}

    private final Services services;
    private final LineRules line;
    private final Dialog dialog;
    private final Negotiator negotiator;
    private final Media media;
    private final Parts parts;
    private final Runnable onEnded;
    private final SessionTimer sessionTimer;
    private boolean peerAllowsUpdate;
    /** An offer of ours is in a response, and its answer is due in the ACK. */
    private boolean awaitsAck;

    private boolean refreshing;
    private boolean ended;

    Call(Services services, LineRules line, Parts parts, Runnable onEnded) {
        this.services = services;
        this.line = line;
        this.parts = parts;
        this.onEnded = onEnded;
        dialog = parts.dialog();
        negotiator = parts.negotiator();
        media = parts.media();
        sessionTimer = new SessionTimer(
                services.scheduler(),
                services.rules().get().sessionExpires(),
                this::refresh,
                () -> hangUp(HangUp.SESSION_EXPIRED));
    }

    /** Answers the first INVITE. Without a plan it had no offer, so we make one. */
    void answer(Request invite, @Nullable MediaPlan plan) {
        peerAllowsUpdate = invite.lists("Allow", "UPDATE");
        accept(invite, plan);
        begun(plan);
    }

    /** Sends our first INVITE, and gives its final response. */
    void invite(Consumer<Response> onFinal) {
        negotiator.makeOffer();
        sendSession("INVITE", onFinal);
    }

    /** Our first INVITE was answered. */
    void connected(Response answer) {
        peerAllowsUpdate = answer.lists("Allow", "UPDATE");
        sessionTimer.confirm(answer);
        Optional<MediaPlan> plan = negotiator.takeAnswer(answer.body());
        begun(plan.orElse(null));
        follow(plan);
    }

    private void begun(@Nullable MediaPlan plan) {
        services.meters().call(line, !parts.outgoing(), CallResult.ANSWERED);
        LOG.info("{}: call {} answered{}", line.name(), peer(), plan == null ? "" : " (" + plan.summary() + ")");
    }

    @Override
    public void request(Request request) {
        if (ended) {
            request.respond(request.method().equals("BYE") ? Status.OK : Status.NO_SUCH_CALL);
            return;
        }
        switch (request.method()) {
            case "INVITE", "UPDATE" -> renegotiate(request);
            case "ACK" -> acknowledged(request);
            case "INFO" -> inform(request);
            case "OPTIONS" -> Capabilities.answerOptions(request);
            // The INVITE has been answered, so there is nothing left to cancel.
            case "CANCEL" -> request.respond(Status.OK);
            case "BYE" -> {
                request.respond(Status.OK);
                end(HangUp.PEER);
                dialog.close();
            }
            default -> Capabilities.refuseMethod(request);
        }
    }

    private void renegotiate(Request request) {
        boolean offers = Capabilities.hasSdp(request);
        if (Capabilities.refusesSession(request)) {
            return;
        }
        if (!offers && request.method().equals("UPDATE")) {
            request.respond(Status.OK, sessionTimer.accept(request, Capabilities.HEADERS));
        } else if (awaitsAck || (refreshing && !peerAllowsUpdate)) {
            request.respond(Status.REQUEST_PENDING);
        } else if (offers) {
            negotiator
                    .takeOffer(request.body())
                    .ifPresentOrElse(plan -> accept(request, plan), () -> request.respond(Status.NOT_ACCEPTABLE_HERE));
        } else {
            accept(request, null);
        }
    }

    private void accept(Request request, @Nullable MediaPlan plan) {
        if (plan != null) {
            media.apply(plan);
        } else {
            negotiator.makeOffer();
            awaitsAck = true;
        }
        request.respond(
                Status.OK,
                sessionTimer.accept(request, Capabilities.HEADERS).withSdp(negotiator.describe(media.port())));
    }

    private void acknowledged(Request ack) {
        if (awaitsAck) {
            awaitsAck = false;
            follow(negotiator.takeAnswer(ack.body()));
        }
    }

    private void follow(Optional<MediaPlan> plan) {
        plan.ifPresentOrElse(media::apply, () -> hangUp(HangUp.BAD_ANSWER));
    }

    private void inform(Request info) {
        if (InfoDigit.isCarriedBy(info.bodyType())) {
            media.digit(InfoDigit.in(info.body()));
            info.respond(Status.OK);
        } else if (info.body().isBlank()) {
            info.respond(Status.OK);
        } else {
            info.respond(Status.UNSUPPORTED_MEDIA_TYPE, Content.NONE.with("Accept", InfoDigit.RELAY));
        }
    }

    @Override
    public void ackMissing() {
        hangUp(HangUp.NO_ACK);
    }

    private void refresh() {
        if (awaitsAck || refreshing) {
            sessionTimer.retrySoon(parts.outgoing());
        } else {
            refreshing = true;
            sendSession(peerAllowsUpdate ? "UPDATE" : "INVITE", this::refreshed);
        }
    }

    private void sendSession(String method, Consumer<Response> onFinal) {
        Content content = sessionTimer.propose(Capabilities.HEADERS);
        Content whole = method.equals("INVITE") ? content.withSdp(negotiator.describe(media.port())) : content;
        parts.client().send(dialog, method, whole, response -> {
            if (!ended && sessionTimer.lengthen(response)) {
                sendSession(method, onFinal);
            } else {
                onFinal.accept(response);
            }
        });
    }

    private void refreshed(Response response) {
        refreshing = false;
        if (ended) {
            return;
        }
        switch (response.status()) {
            case Status.REQUEST_TIMEOUT, Status.NO_SUCH_CALL -> hangUp(HangUp.SESSION_EXPIRED);
            case Status.REQUEST_PENDING -> sessionTimer.retrySoon(parts.outgoing());
            case Status.SERVICE_UNAVAILABLE -> sessionTimer.retryLater();
            default -> {
                // Even a refusal shows that the peer still has the call.
                sessionTimer.confirm(response);
                if (response.isSuccess() && !peerAllowsUpdate && Capabilities.hasSdp(response)) {
                    follow(negotiator.takeAnswer(response.body()));
                }
            }
        }
    }

    void hangUp(HangUp why) {
        if (!ended) {
            end(why);
            sayBye(services.farewells().begin());
        }
    }

    /** Also for a call that was answered just as we cancelled it. */
    void sayBye(Runnable then) {
        parts.client().send(dialog, "BYE", Content.NONE, response -> {
            dialog.close();
            then.run();
        });
    }

    private void end(HangUp why) {
        abandon();
        services.meters().hangUp(line, why);
        LOG.info("{}: call {} ended ({})", line.name(), peer(), Types.wordFor(why));
        onEnded.run();
    }

    /** Lets go of the audio and the timers, and tells nobody. */
    void abandon() {
        ended = true;
        sessionTimer.stop();
        media.close();
    }

    private String peer() {
        return (parts.outgoing() ? "to " : "from ") + parts.peer();
    }
}
