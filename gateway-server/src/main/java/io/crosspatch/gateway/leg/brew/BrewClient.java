package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.LinkState;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.net.Backoff;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.net.InetSocketAddress;
import java.time.InstantSource;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a connection to a core: logs in, and logs in again for ever. */
final class BrewClient {
    private static final long LOGIN_NANOS = TimeUnit.SECONDS.toNanos(20);
    /** A core that drops us sooner than this, time after time, is not to be called every second. */
    private static final long STEADY_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Settings settings;
    private final PatchLeg leg;
    private final Supplier<@Nullable InetSocketAddress> address;
    private final Function<InetSocketAddress, ChannelFuture> dialler;
    private final Scheduler scheduler;
    private final LinkState state;
    private final Backoff backoff = new Backoff();
    private final Timer retryTimer;
    private final Timer loginDeadline;

    private @Nullable Login login;
    private @Nullable Connection connection;
    private long connectedNanos;

    BrewClient(
            Settings settings,
            PatchLeg leg,
            Supplier<@Nullable InetSocketAddress> address,
            Function<InetSocketAddress, ChannelFuture> dialler) {
        this.settings = settings;
        this.leg = leg;
        this.address = address;
        this.dialler = dialler;
        scheduler = leg.patch().scheduler();
        state = new LinkState(leg, Link.down("connecting"));
        retryTimer = scheduler.newTimer(this::logIn);
        loginDeadline = scheduler.newTimer(() -> tryLater("no answer"));
        retryTimer.after(RadioKeys.firstTryNanos(settings.get(BrewKeys.PEER)));
    }

    private void logIn() {
        InetSocketAddress core = address.get();
        if (core == null) {
            retryTimer.after(backoff.nextNanos());
            return;
        }
        loginDeadline.after(LOGIN_NANOS);
        login = new Login(settings, () -> dialler.apply(core), this::opened, this::tryLater);
        login.start();
    }

    private void opened(Channel channel) {
        loginDeadline.cancel();
        connectedNanos = scheduler.nanoTime();
        connection = new Connection(
                channel,
                Connection.Role.CLIENT,
                leg,
                sink -> new CoreSession(settings, leg, ThreadLocalRandom.current(), InstantSource.system(), sink),
                this::ended);
        state.up();
    }

    private void ended(String why) {
        connection = null;
        if (scheduler.nanoTime() - connectedNanos >= STEADY_NANOS) {
            backoff.reset();
        }
        tryLater(why);
    }

    private void tryLater(String why) {
        stopLoggingIn();
        state.down(settings.get(BrewKeys.PEER) + ": " + why);
        retryTimer.after(backoff.nextNanos());
    }

    private void stopLoggingIn() {
        retryTimer.cancel();
        loginDeadline.cancel();
        if (login != null) {
            login.cancel();
        }
    }

    Link link() {
        return state.get();
    }

    void close() {
        stopLoggingIn();
        if (connection != null) {
            connection.close();
        }
    }
}
