package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.leg.sip.stack.Response;
import io.crosspatch.gateway.net.Backoff;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The state of something that is tried for ever, with back-off. It logs each new trouble once. */
final class Retry {
    private static final Logger LOG = LoggerFactory.getLogger(Retry.class);

    private final String leg;
    private final String subject;
    private final Timer timer;
    private final Runnable onChange;
    private final Backoff backoff = new Backoff();
    private String trouble = "waiting";

    /** The subject is what is lacking while there is trouble, such as "not registered as sip:7001@pbx". */
    Retry(Scheduler scheduler, String leg, String subject, Runnable attempt, Runnable onChange) {
        this.leg = leg;
        this.subject = subject;
        this.onChange = onChange;
        timer = scheduler.newTimer(attempt);
    }

    /** What is wrong, for an operator; empty if all is well. */
    Optional<String> trouble() {
        return trouble.isEmpty() ? Optional.empty() : Optional.of(subject + ": " + trouble);
    }

    void failed(String why, long atLeastNanos) {
        if (!why.equals(trouble)) {
            trouble = why;
            LOG.warn("{}: {}: {}; will keep trying", leg, subject, why);
            onChange.run();
        }
        timer.after(Math.max(backoff.nextNanos(), atLeastNanos));
    }

    /** Follows the peer's Retry-After, for up to five minutes. */
    void failed(Response response) {
        int seconds = Math.min(Capabilities.seconds(response, "Retry-After").orElse(0), 300);
        failed(response.summary(), TimeUnit.SECONDS.toNanos(seconds));
    }

    void succeeded() {
        trouble = "";
        onChange.run();
    }

    /** The next failure is tried again soon. */
    void resetBackoff() {
        backoff.reset();
    }

    void attemptAfter(long nanos) {
        timer.after(nanos);
    }

    void cancel() {
        timer.cancel();
    }
}
