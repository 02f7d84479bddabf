package io.crosspatch.gateway.net;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.Security;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks host names up, again and again, on threads of its own. A name that fails keeps its last address. */
public final class Resolver implements AutoCloseable {
    /** The system's look-up, or a test's. */
    @FunctionalInterface
    public interface Lookup {
        List<InetAddress> addressesOf(String host) throws UnknownHostException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(Resolver.class);
    private static final int THREADS = 4;
    private static final long REFRESH_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Lookup lookup;
    private final ScheduledExecutorService executor;

    public Resolver(Lookup lookup, ScheduledExecutorService executor) {
        this.lookup = lookup;
        this.executor = executor;
    }

    public static Resolver system() {
        // The JVM's own cache would hide a change for half a minute more.
        Security.setProperty("networkaddress.cache.ttl", "1");
        Security.setProperty("networkaddress.cache.negative.ttl", "0");
        return new Resolver(
                host -> List.of(InetAddress.getAllByName(host)),
                new ScheduledThreadPoolExecutor(
                        THREADS, new DefaultThreadFactory("resolver", true), new ThreadPoolExecutor.DiscardPolicy()));
    }

    /** Follows a host, at any of its addresses, until the peer is closed. */
    public Peer follow(HostPort name) {
        return follow(name, host -> true);
    }

    /** Follows a host at those of its addresses that a socket bound to {@code local} can reach. */
    public Peer follow(HostPort name, InetAddress local) {
        return follow(name, host -> canReach(local, host));
    }

    /** Only the IPv6 wildcard serves both families. */
    public static boolean canReach(InetAddress local, InetAddress remote) {
        return local.getClass() == remote.getClass() || (local instanceof Inet6Address && local.isAnyLocalAddress());
    }

    private Peer follow(HostPort name, Predicate<InetAddress> usable) {
        Peer peer = new Peer(name);
        name.literal()
                .ifPresentOrElse(
                        address -> peer.moveTo(List.of(address.getAddress())),
                        () -> executor.execute(new Follower(peer, usable)));
        return peer;
    }

    @Override
    public void close() {
        executor.shutdownNow();
    }

    private final class Follower implements Runnable {
        private final Peer peer;
        private final Predicate<InetAddress> usable;
        private final Backoff backoff = new Backoff();
        private boolean failing;

        Follower(Peer peer, Predicate<InetAddress> usable) {
            this.peer = peer;
            this.usable = usable;
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // It stops by itself, once the peer is closed.
        public void run() {
            if (peer.isClosed()) {
                return;
            }
            List<InetAddress> found = find();
            if (!found.isEmpty()) {
                peer.moveTo(found);
                backoff.reset();
            } else if (!failing) {
                LOG.warn("Cannot find a usable address for {}; will keep trying", peer.name());
            }
            failing = found.isEmpty();
            executor.schedule(this, failing ? backoff.nextNanos() : REFRESH_NANOS, TimeUnit.NANOSECONDS);
        }

        private List<InetAddress> find() {
            try {
                return lookup.addressesOf(peer.name().host()).stream()
                        .filter(usable)
                        .toList();
            } catch (UnknownHostException e) {
                return List.of();
            }
        }
    }
}
