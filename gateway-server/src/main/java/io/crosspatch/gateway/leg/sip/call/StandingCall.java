package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.leg.sip.media.Media;
import io.crosspatch.gateway.leg.sip.sdp.Negotiator;
import io.crosspatch.gateway.leg.sip.stack.Dialog;
import io.crosspatch.gateway.leg.sip.stack.Request;
import io.crosspatch.gateway.leg.sip.stack.Response;
import io.crosspatch.gateway.leg.sip.stack.SipStack;
import io.crosspatch.gateway.leg.sip.stack.Status;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.patch.Marks;
import io.crosspatch.gateway.time.Timer;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Keeps one call up to a URI, and dials again whenever it fails or ends. */
final class StandingCall {
    private static final long RING_NANOS = TimeUnit.SECONDS.toNanos(60);
    /** A call that lasts less is a failure too, so that a peer that answers and hangs up is not hammered. */
    private static final long STABLE_NANOS = TimeUnit.SECONDS.toNanos(30);
    /** RFC 3261 §9.1: after this long, a cancelled INVITE is taken to be over. */
    private static final long CANCEL_NANOS = TimeUnit.SECONDS.toNanos(32);

    private final Services services;
    private final Line line;
    private final SipUri uri;
    private final Server server;
    private final Retry retry;
    private @Nullable Attempt attempt;
    private boolean stopped;

    /** Starts at once. */
    StandingCall(Services services, Line line, SipUri uri, Server server) {
        this.services = services;
        this.line = line;
        this.uri = uri;
        this.server = server;
        retry = new Retry(services.scheduler(), line.rules().name(), "no call to " + uri, this::dial, line::publish);
        retry.attemptAfter(0);
    }

    private void dial() {
        SipUri from = ownIdentity();
        String contactUser =
                line.rules().extension().isEmpty() ? from.user() : line.rules().extension();
        SipStack.Addressing addressing =
                server.addressing(uri, from, contactUser).orElse(null);
        if (addressing == null) {
            retry.failed(server.notFound(), 0);
            return;
        }
        try {
            attempt = new Attempt(addressing);
        } catch (IOException e) {
            services.meters().call(line.rules(), false, CallResult.UNAVAILABLE);
            retry.failed(String.valueOf(e.getMessage()), 0);
        }
    }

    private SipUri ownIdentity() {
        LineRules.Outward outward = line.rules().outward();
        if (outward.register() != null) {
            return outward.register();
        }
        String user = outward.credentials() != null
                ? outward.credentials().user()
                : line.rules().extension();
        return uri.withUser(user.matches(SipUri.USER) ? user : "crosspatch");
    }

    Optional<String> trouble() {
        return retry.trouble();
    }

    boolean isUp() {
        return retry.trouble().isEmpty();
    }

    Server server() {
        return server;
    }

    void stop() {
        stopped = true;
        retry.cancel();
        server.close();
        if (attempt != null) {
            attempt.stop();
        }
    }

    private final class Attempt implements Dialog.Listener, Media.Listener {
        private final Dialog dialog;
        private final Call call;
        private final Timer timer = services.scheduler().newTimer(this::timedOut);
        private long answeredNanos = -1;
        private @Nullable Runnable onCancelled;

        Attempt(SipStack.Addressing addressing) throws IOException {
            LineRules rules = line.rules();
            Flow flow = addressing.flow();
            // The callee's number is a room's, not a talker's, unless the table says otherwise.
            int radioId = rules.callers().radioIds().getOrDefault(uri.user(), Marks.UNKNOWN);
            Media media = line.media().open(new Media.Party(flow.host(), radioId, uri.user(), null), this);
            Negotiator negotiator = new Negotiator(
                    rules.media(), services.wire().localAddress(flow).getAddress());
            dialog = services.stack().open(addressing, this);
            call = new Call(
                    services,
                    rules,
                    new Call.Parts(dialog, negotiator, media, line.client(), uri.toString(), true),
                    this::ended);
            timer.after(RING_NANOS);
            call.invite(this::responded);
        }

        private void responded(Response response) {
            timer.cancel();
            if (onCancelled != null && response.isSuccess()) {
                call.sayBye(onCancelled);
            } else if (onCancelled != null) {
                dialog.close();
                onCancelled.run();
            } else if (response.isSuccess()) {
                answeredNanos = services.scheduler().nanoTime();
                retry.succeeded();
                call.connected(response);
            } else {
                call.abandon();
                dialog.close();
                attempt = null;
                services.meters().call(line.rules(), false, CallResult.FAILED);
                line.countIfRefused(response);
                retry.failed(response);
            }
        }

        private void timedOut() {
            if (onCancelled != null) {
                dialog.close();
            } else {
                cancel();
                services.meters().call(line.rules(), false, CallResult.FAILED);
                retry.failed("no answer", 0);
            }
        }

        private void cancel() {
            attempt = null;
            onCancelled = services.farewells().begin();
            call.abandon();
            dialog.cancel();
            timer.after(CANCEL_NANOS);
        }

        private void ended() {
            attempt = null;
            if (services.scheduler().nanoTime() - answeredNanos >= STABLE_NANOS) {
                retry.resetBackoff();
            }
            if (!stopped) {
                retry.failed("the call ended", 0);
            }
        }

        private boolean isAnswered() {
            return answeredNanos >= 0;
        }

        void stop() {
            if (isAnswered()) {
                call.hangUp(HangUp.CLOSED);
            } else {
                cancel();
            }
        }

        @Override
        public void request(Request request) {
            if (isAnswered()) {
                call.request(request);
            } else {
                request.respond(Status.REQUEST_PENDING);
            }
        }

        @Override
        public void ackMissing() {
            call.ackMissing();
        }

        /** With no PIN, the time-out is all that can happen. */
        @Override
        public void happened(Media.Event event) {
            if (isAnswered()) {
                call.hangUp(HangUp.MEDIA_TIMEOUT);
            }
        }
    }
}
