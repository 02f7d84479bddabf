package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.leg.sip.stack.Content;
import io.crosspatch.gateway.leg.sip.stack.Message;
import io.crosspatch.gateway.leg.sip.stack.Response;
import io.crosspatch.gateway.leg.sip.stack.Status;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** Keeps a call alive by refreshes, and ends one whose peer has vanished (RFC 4028). */
final class SessionTimer {
    static final int MIN_SECONDS = 90;

    private static final String EXPIRES = "Session-Expires";
    private static final String MINIMUM = "Min-SE";
    /** §10: the call is ended this long before the session expires, or a third of the interval if that is less. */
    private static final int MARGIN_SECONDS = 32;

    private final Timer refreshTimer;
    private final Timer expiryTimer;
    private final int preferredSeconds;
    private int seconds;
    private int minimumSeconds = MIN_SECONDS;

    SessionTimer(Scheduler scheduler, Duration preferred, Runnable refresh, Runnable expire) {
        preferredSeconds = (int) preferred.toSeconds();
        seconds = preferredSeconds;
        refreshTimer = scheduler.newTimer(refresh);
        expiryTimer = scheduler.newTimer(expire);
    }

    /** §9: only a sender that knows the extension can act on a 422. */
    static boolean isTooShort(Message request) {
        return knowsTimers(request) && Capabilities.seconds(request, EXPIRES).orElse(MIN_SECONDS) < MIN_SECONDS;
    }

    private static boolean knowsTimers(Message message) {
        return message.lists("Supported", Capabilities.TIMER) || message.lists("Require", Capabilities.TIMER);
    }

    private static boolean namesRefresher(Message message, String side) {
        return message.header(EXPIRES)
                .orElse("")
                .replace(" ", "")
                .toLowerCase(Locale.ROOT)
                .contains(";refresher=" + side);
    }

    /** Starts a new interval on the peer's request, and adds what our response must say of it (§9). */
    Content accept(Message request, Content response) {
        OptionalInt asked = Capabilities.seconds(request, EXPIRES);
        minimumSeconds =
                Math.max(minimumSeconds, Capabilities.seconds(request, MINIMUM).orElse(0));
        seconds = Math.max(minimumSeconds, Math.min(asked.orElse(seconds), preferredSeconds));
        boolean peerRefreshes = knowsTimers(request) && asked.isPresent() && !namesRefresher(request, "uas");
        start(!peerRefreshes);
        Content timed = response.with(EXPIRES, seconds + ";refresher=" + (peerRefreshes ? "uac" : "uas"));
        return knowsTimers(request) ? timed.with("Require", Capabilities.TIMER) : timed;
    }

    /** Adds what a request of ours must say (§7.1). */
    Content propose(Content request) {
        return request.with(EXPIRES, seconds + ";refresher=uac").with(MINIMUM, minimumSeconds);
    }

    /** Takes the longer interval that a 422 asks for, and says whether the request is worth sending again. */
    boolean lengthen(Response response) {
        int wanted = Capabilities.seconds(response, MINIMUM).orElse(0);
        if (response.status() != Status.SESSION_INTERVAL_TOO_SMALL || wanted <= seconds) {
            return false;
        }
        seconds = wanted;
        minimumSeconds = wanted;
        return true;
    }

    /** Starts a new interval on the response to our request. If it names none, we refresh by ourselves (§7.2). */
    void confirm(Response response) {
        seconds = Math.max(MIN_SECONDS, Capabilities.seconds(response, EXPIRES).orElse(seconds));
        start(!namesRefresher(response, "uas"));
    }

    /** RFC 3261 §14.1: our refresh crossed a request of the peer's. */
    void retrySoon(boolean weCalled) {
        long millis = weCalled
                ? ThreadLocalRandom.current().nextLong(2100, 4000)
                : ThreadLocalRandom.current().nextLong(10, 2000);
        refreshTimer.after(TimeUnit.MILLISECONDS.toNanos(millis));
    }

    /** Our refresh could not be delivered. It is tried twice more before the session expires. */
    void retryLater() {
        refreshTimer.after(TimeUnit.SECONDS.toNanos(seconds) / 5);
    }

    private void start(boolean weRefresh) {
        long nanos = TimeUnit.SECONDS.toNanos(seconds);
        if (weRefresh) {
            refreshTimer.after(nanos / 2);
            expiryTimer.after(nanos);
        } else {
            refreshTimer.cancel();
            expiryTimer.after(nanos - Math.min(nanos / 3, TimeUnit.SECONDS.toNanos(MARGIN_SECONDS)));
        }
    }

    void stop() {
        refreshTimer.cancel();
        expiryTimer.cancel();
    }
}
