package io.crosspatch.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crosspatch.gateway.net.Effort;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.RtpParty;
import io.crosspatch.gateway.time.Scheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CapacityTest {
    /** A power of two, so that sums are exact: 409 of them fit under the ceiling. */
    private static final double COST = 1.0 / 512;

    private static final int FULL = 409;

    private final ManualTime time = new ManualTime();
    private final Loop loop = new Loop();
    private final Capacity capacity = new Capacity(time.scheduler(), loop);

    private final List<Talk> onAir = new ArrayList<>();

    private static final class Talk implements Capacity.Claim {
        static final int EMERGENCY = 1000;

        private final Capacity capacity;
        private final List<Talk> onAir;
        private final int rank;

        Talk(Capacity capacity, List<Talk> onAir, int rank) {
            this.capacity = capacity;
            this.onAir = onAir;
            this.rank = rank;
            onAir.add(this);
            capacity.book(this);
        }

        @Override
        public double cost() {
            return COST;
        }

        @Override
        public long rank() {
            return rank;
        }

        @Override
        public boolean isEmergency() {
            return rank == EMERGENCY;
        }

        @Override
        public void cutOff() {
            onAir.remove(this);
            capacity.release(this);
        }
    }

    /** A loop on which work takes time, so that it can fall behind. */
    private final class SlowLoop {
        private static final long MILLI = 1_000_000;

        long nowNanos;
        long playedNanos;
        private final Scheduler scheduler = new Scheduler(() -> nowNanos);
        private final Capacity slowCapacity = new Capacity(scheduler, loop);

        List<Talk> keyUp(int count, int rank) {
            return Stream.generate(() -> new Talk(slowCapacity, onAir, rank))
                    .limit(count)
                    .toList();
        }

        /** Plays this much speech, each transmission taking so many times what it booked. */
        void play(int millis, double slowness) {
            for (int i = 0; i < millis; i++) {
                long spent = (long) (onAir.size() * COST * slowness * MILLI);
                loop.timerNanos += spent;
                playedNanos += MILLI;
                nowNanos = Math.max(nowNanos + spent, playedNanos);
                scheduler.runNext(playedNanos);
            }
        }
    }

    private static final class Loop implements Effort {
        long timerNanos;
        long cpuNanos;

        @Override
        public long timerNanos() {
            return timerNanos;
        }

        @Override
        public long cpuNanos() {
            return cpuNanos;
        }
    }

    private int keyUp(int count, int priority) {
        int admitted = 0;
        for (int i = 0; i < count; i++) {
            if (capacity.admits(priority, COST)) {
                new Talk(capacity, onAir, priority);
                admitted++;
            }
        }
        return admitted;
    }

    private void release(int count) {
        IntStream.range(0, count).forEach(i -> onAir.get(0).cutOff());
    }

    /** Time passes, with these shares of it spent in timers and on the processor. */
    private void work(int millis, double timerShare, double cpuShare) {
        for (int i = 0; i < millis; i++) {
            loop.timerNanos += (long) (timerShare * 1e6);
            loop.cpuNanos += (long) (cpuShare * 1e6);
            time.advance(1);
        }
    }

    @Test
    void crowdThatKeysUpInOneInstantFillsTheLoopAndNoMore() {
        assertThat(keyUp(2000, 0)).isEqualTo(FULL);
        assertThat(capacity.load()).isCloseTo(0.8, within(COST));

        release(10);
        assertThat(keyUp(2000, 0)).as("the places that were freed").isEqualTo(10);
    }

    @Test
    void lowestPriorityIsRefusedFirst() {
        capacity.setPriorities(new int[] {-3, 0, 5});

        assertThat(keyUp(2000, -3)).isEqualTo(307);
        assertThat(keyUp(2000, 0)).isEqualTo(51);
        assertThat(keyUp(2000, 5)).isEqualTo(51);
    }

    @Test
    void loopThatProvesSlowerThanExpectedTakesFewer() {
        keyUp(128, 0);
        work(2000, 0.5, 0.5);

        assertThat(capacity.load()).isCloseTo(0.5, within(0.01));
        assertThat(128 + keyUp(2000, 0)).isEqualTo(FULL / 2);
    }

    @Test
    void loopThatMustShareItsProcessorTakesFewer() {
        keyUp(128, 0);
        work(2000, 0.5, 0.25);

        assertThat(128 + keyUp(2000, 0)).isEqualTo(FULL / 2);
    }

    @Test
    void loopThatProvesFasterTakesMoreEvenAfterAPause() {
        keyUp(128, 0);
        work(2000, 0.125, 0.125);
        release(128);
        work(60_000, 0, 0);

        assertThat(keyUp(2000, 0)).isEqualTo(819);
    }

    @Test
    void floodDoesNotCountAsSpeech() {
        keyUp(64, 0);
        work(5000, 0.1, 1);

        assertThat(64 + keyUp(2000, 0)).isEqualTo(FULL);
    }

    @Test
    void coldCodeOnALightlyLoadedLoopRefusesNothing() {
        keyUp(20, 0);
        work(5000, 1, 1);

        assertThat(20 + keyUp(2000, 0)).isEqualTo(FULL);
    }

    @Test
    void coldCodeInTheFirstSecondRefusesNothing() {
        keyUp(200, 0);
        work(1000, 0.9, 0.9);

        assertThat(200 + keyUp(2000, 0)).isEqualTo(FULL);
    }

    @Test
    void hiccupOnABusyLoopIsIgnored() {
        keyUp(256, 0);
        work(2000, 0.5, 0.5);
        work(300, 1, 1);

        assertThat(256 + keyUp(2000, 0)).isEqualTo(FULL);
    }

    @Test
    void loopThatFallsBehindCutsTheNewestOfTheLowestPriorityAndCatchesUp() {
        SlowLoop slow = new SlowLoop();
        List<Talk> established = slow.keyUp(100, 0);
        slow.play(2000, 2);
        slow.keyUp(250, 0);
        List<Talk> important = slow.keyUp(50, 5);
        slow.play(8000, 2);

        assertThat(onAir).containsAll(established).containsAll(important).hasSizeBetween(190, 255);
        assertThat(slow.nowNanos).isEqualTo(slow.playedNanos);
    }

    @Test
    void stallCutsNobody() {
        SlowLoop slow = new SlowLoop();
        slow.keyUp(400, 0);
        slow.play(1000, 1);
        slow.nowNanos += TimeUnit.SECONDS.toNanos(2);
        slow.play(12_000, 1);

        assertThat(onAir).hasSize(400);
        assertThat(slow.nowNanos).isEqualTo(slow.playedNanos);
    }

    @Test
    void lightLoadIsNeverCutHoweverSlowTheLoop() {
        SlowLoop slow = new SlowLoop();
        slow.keyUp(100, 0);
        slow.play(5000, 20);

        assertThat(onAir).hasSize(100);
    }

    @Test
    void emergenciesAreNeverCut() {
        SlowLoop slow = new SlowLoop();
        slow.keyUp(50, 0);
        List<Talk> emergencies = slow.keyUp(300, Talk.EMERGENCY);
        slow.play(5000, 3);

        assertThat(onAir).isEqualTo(emergencies);
    }

    @Test
    void transmissionThatIsCutEndsAsOverloadAndFreesItsPlace() {
        Booking booking = new Booking(capacity);
        booking.setCosts(Map.of("leg-1", 0.3));
        Bench bench = new Bench(time, booking);
        bench.patch().addObserver(booking);
        RtpParty talker = bench.rtp("imbe");
        RtpParty listener = bench.rtp("imbe");
        talker.talk(0, Clips.speech(1000));
        time.advance(200);
        assertThat(capacity.load()).isEqualTo(0.3);

        booking.cutOff();
        assertThat(capacity.load()).isZero();
        time.runUntilIdle();
        assertThat(talker.counters().get(Ending.OVERLOAD)).isEqualTo(1);
        assertThat(listener.heard()).hasSizeBetween(8, 10);
    }

    @Test
    void idleLoopTakesAnythingAndSetsNoTimer() {
        assertThat(capacity.admits(0, 5)).isTrue();

        keyUp(3, 0);
        release(3);
        work(200, 0, 0);
        assertThat(time.isIdle()).isTrue();
        assertThat(capacity.load()).isZero();
    }

    @Test
    void refusedTalkersAreCountedAndTheAdmittedAreHeardAsIfAlone() {
        List<RtpParty> talkers = new ArrayList<>();
        List<RtpParty> listeners = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            Booking booking = new Booking(capacity);
            booking.setCosts(Map.of("leg-1", 0.3));
            Bench bench = new Bench(time, booking);
            bench.patch().addObserver(booking);
            talkers.add(bench.rtp("imbe-fec"));
            listeners.add(bench.rtp("tetra"));
        }
        short[] speech = Clips.speech(360);
        talkers.subList(0, 3).forEach(talker -> talker.talk(0, speech));
        talkers.get(3).talk(3000, speech);
        time.runUntilIdle();

        byte[] alone = listeners.get(3).file();
        assertThat(alone).isNotEmpty();
        assertThat(listeners.subList(0, 3))
                .extracting(RtpParty::file)
                .containsExactlyInAnyOrder(alone, alone, new byte[0]);
        assertThat(talkers.stream()
                        .mapToLong(talker -> talker.counters().get(Ending.OVERLOAD))
                        .sum())
                .isEqualTo(1);
        assertThat(capacity.load()).isZero();
    }
}
