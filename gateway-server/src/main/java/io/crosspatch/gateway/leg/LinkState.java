package io.crosspatch.gateway.leg;

import io.crosspatch.gateway.patch.PatchLeg;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Holds a leg's {@link Link} for other threads to read, and has its changes logged away from the media loop. */
public final class LinkState {
    private static final Logger LOG = LoggerFactory.getLogger(LinkState.class);
    /** Lines beyond this are dropped, so that a blocked log cannot hold a loop up. */
    private static final int MAX_WAITING_LINES = 1024;

    private static final Executor LOG_THREAD = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(MAX_WAITING_LINES),
            new DefaultThreadFactory("link-log", true),
            new ThreadPoolExecutor.DiscardPolicy());

    private final PatchLeg leg;
    private volatile Link link;

    public LinkState(PatchLeg leg, Link initial) {
        this.leg = leg;
        link = initial;
    }

    public Link get() {
        return link;
    }

    public void up() {
        if (!link.up()) {
            link = Link.UP;
            log(Level.INFO, "link is up");
        }
    }

    /** A reason that stays the same from one try to the next is logged once. */
    public void down(String why) {
        if (link.up() || !why.equals(link.detail())) {
            link = Link.down(why);
            log(Level.WARN, "link is down: " + why + "; will keep trying");
        }
    }

    /** A client came or went, as the news says. */
    public void serving(int clients, String news) {
        link = Link.serving(clients);
        log(Level.INFO, news);
    }

    public void warn(String news) {
        log(Level.WARN, news);
    }

    private void log(Level level, String news) {
        LOG_THREAD.execute(() ->
                LOG.atLevel(level).log("Patch '{}', leg '{}': {}", leg.patch().name(), leg.name(), news));
    }
}
