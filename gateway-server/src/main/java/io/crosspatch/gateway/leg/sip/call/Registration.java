package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.leg.sip.stack.Content;
import io.crosspatch.gateway.leg.sip.stack.Dialog;
import io.crosspatch.gateway.leg.sip.stack.Response;
import io.crosspatch.gateway.leg.sip.stack.SipStack;
import io.crosspatch.gateway.leg.sip.stack.Status;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.time.Timer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a leg registered as an extension (RFC 3261 §10), and its path through a NAT open. */
final class Registration {
    private static final Logger LOG = LoggerFactory.getLogger(Registration.class);
    private static final long KEEP_ALIVE_NANOS = TimeUnit.SECONDS.toNanos(25);
    private static final byte[] KEEP_ALIVE = "\r\n\r\n".getBytes(StandardCharsets.US_ASCII);
    /** Time for a refresh and its retransmissions. */
    private static final long MARGIN_NANOS = TimeUnit.SECONDS.toNanos(40);

    private final Services services;
    private final Line line;
    private final SipUri uri;
    private final Server server;
    private final Retry retry;
    private final Timer keepAlive;
    private int askedSeconds;
    private @Nullable Binding binding;
    private boolean pending;
    private boolean registered;
    private @Nullable Runnable onWithdrawn;

    private record Binding(Dialog dialog, Flow flow) {}

    /** Starts at once. */
    Registration(Services services, Line line, SipUri uri, Server server) {
        this.services = services;
        this.line = line;
        this.uri = uri;
        this.server = server;
        askedSeconds = (int) line.rules().outward().registerExpires().toSeconds();
        retry = new Retry(
                services.scheduler(), line.rules().name(), "not registered as " + uri, this::register, line::publish);
        keepAlive = services.scheduler().newTimer(this::keepAlive);
        retry.attemptAfter(0);
    }

    private void register() {
        SipStack.Addressing addressing = server.addressing(
                        uri.withUser(""), uri, line.rules().extension())
                .orElse(null);
        if (addressing == null) {
            retry.failed(server.notFound(), 0);
            return;
        }
        if (binding == null || !binding.flow().equals(addressing.flow())) {
            closeDialog();
            binding = new Binding(services.stack().open(addressing, Capabilities::refuseMethod), addressing.flow());
        }
        pending = true;
        line.client()
                .send(
                        binding.dialog(),
                        "REGISTER",
                        Capabilities.HEADERS.with("Expires", askedSeconds),
                        this::responded);
    }

    private void responded(Response response) {
        pending = false;
        int leastSeconds = Capabilities.seconds(response, "Min-Expires").orElse(0);
        int grantedSeconds = response.isSuccess() ? response.grantedSeconds().orElse(askedSeconds) : 0;
        if (onWithdrawn != null) {
            registered |= response.isSuccess();
            withdraw(onWithdrawn);
        } else if (grantedSeconds > 0) {
            granted(TimeUnit.SECONDS.toNanos(Math.min(grantedSeconds, askedSeconds)));
        } else if (response.status() == Status.INTERVAL_TOO_BRIEF && leastSeconds > askedSeconds) {
            askedSeconds = leastSeconds;
            register();
        } else {
            line.countIfRefused(response);
            keepAlive.cancel();
            retry.failed(response);
        }
    }

    private void granted(long nanos) {
        if (retry.trouble().isPresent()) {
            LOG.info("{}: registered as {}", line.rules().name(), uri);
        }
        registered = true;
        retry.succeeded();
        retry.resetBackoff();
        retry.attemptAfter(Math.max(nanos / 2, nanos - MARGIN_NANOS));
        keepAlive.after(KEEP_ALIVE_NANOS);
    }

    private void keepAlive() {
        keepAlive.after(KEEP_ALIVE_NANOS);
        services.wire().send(Objects.requireNonNull(binding).flow(), KEEP_ALIVE);
    }

    /** The registrar may only be able to reach us by the connection on which we registered. */
    void flowClosed(Flow flow, String why) {
        if (binding != null
                && binding.flow().equals(flow)
                && !pending
                && retry.trouble().isEmpty()) {
            keepAlive.cancel();
            retry.failed(why, 0);
        }
    }

    Optional<String> trouble() {
        return retry.trouble();
    }

    Server server() {
        return server;
    }

    /** Withdraws the registration, once any request that is on its way has had its response. */
    void stop() {
        retry.cancel();
        keepAlive.cancel();
        server.close();
        onWithdrawn = services.farewells().begin();
        if (!pending) {
            withdraw(onWithdrawn);
        }
    }

    private void withdraw(Runnable then) {
        Runnable finish = () -> {
            closeDialog();
            then.run();
        };
        if (registered && binding != null) {
            line.client().send(binding.dialog(), "REGISTER", Content.NONE.with("Expires", 0), response -> finish.run());
        } else {
            finish.run();
        }
    }

    private void closeDialog() {
        if (binding != null) {
            binding.dialog().close();
        }
    }
}
