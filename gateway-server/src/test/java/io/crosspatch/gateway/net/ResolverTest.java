package io.crosspatch.gateway.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ResolverTest {
    private final Queue<Runnable> lookUps = new ArrayDeque<>();
    private final List<Long> waitsSeconds = new ArrayList<>();
    private List<InetAddress> answer = List.of();

    private final Resolver resolver = new Resolver(this::lookUp, new ScheduledThreadPoolExecutor(0) {
        @Override
        public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
            lookUps.add(task);
            waitsSeconds.add(unit.toSeconds(delay));
            return null;
        }
    });

    private List<InetAddress> lookUp(String host) throws UnknownHostException {
        if (answer.isEmpty()) {
            throw new UnknownHostException(host);
        }
        return answer;
    }

    private void answerWith(String... hosts) {
        answer = List.of(hosts).stream().map(ResolverTest::address).toList();
        lookUps.remove().run();
    }

    private static InetAddress address(String literal) {
        return Network.parse(literal).base();
    }

    @Test
    void nameThatFailsIsRetriedForEverWithBackOffAndNeverByTheCaller() {
        Peer peer = resolver.follow(HostPort.parse("station.test:4000"));
        for (int i = 0; i < 7; i++) {
            answerWith();
        }
        assertThat(peer.address()).isNull();

        answerWith("127.0.0.5");

        assertThat(waitsSeconds).containsExactly(0L, 1L, 2L, 4L, 8L, 16L, 30L, 30L, 10L);
        assertThat(peer.address()).isEqualTo(new InetSocketAddress(address("127.0.0.5"), 4000));
    }

    @Test
    void peerMovesWithItsNameAndKeepsItsAddressThroughAnOutage() {
        Peer peer = resolver.follow(HostPort.parse("station.test:4000"), address("127.0.0.1"));
        Gate gate = new Gate(peer, List.of());
        answerWith("::1", "127.0.0.5");
        answerWith();
        assertThat(gate.admits(address("127.0.0.5"))).isTrue();

        answerWith("127.0.0.6");

        assertThat(peer.address().getAddress()).isEqualTo(address("127.0.0.6"));
        assertThat(gate.admits(address("127.0.0.5"))).isFalse();
    }

    @Test
    void closedPeerIsLookedUpNoMore() {
        resolver.follow(HostPort.parse("station.test:4000")).close();
        answerWith("127.0.0.5");

        assertThat(lookUps).isEmpty();
    }

    @Test
    void gateAdmitsListedNetworksToTheBit() {
        Gate gate = new Gate(null, List.of(Network.parse("127.0.4.0/22"), Network.parse("fd00::/9")));

        assertThat(List.of("127.0.4.0", "127.0.7.255", "fd7f::1")).allMatch(host -> gate.admits(address(host)));
        assertThat(List.of("127.0.3.255", "127.0.8.0", "fd80::1", "::1")).noneMatch(host -> gate.admits(address(host)));
    }
}
