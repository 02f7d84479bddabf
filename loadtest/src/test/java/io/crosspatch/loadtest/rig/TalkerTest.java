package io.crosspatch.loadtest.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Formats;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.stream.Faults;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.rtp.RtpHeader;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A talker wired straight to a listener, on a manual clock. */
class TalkerTest {
    private static final long MILLI = 1_000_000;
    private static final RtpFormat FORMAT = RtpFormat.of(Formats.named("imbe"));
    private static final Script SCRIPT = new Script(FORMAT, Speech.blocks(null, FORMAT.format()));

    private long now;
    private final Scheduler scheduler = new Scheduler(() -> now);
    private final List<ByteBuf> packets = new ArrayList<>();
    private final List<Long> times = new ArrayList<>();
    private final RtpHeader header = new RtpHeader();

    private Talker talk(double loss, int jitterMillis) {
        Faults faults = new Faults(0, loss, 1, 0, 0, Duration.ofMillis(jitterMillis), Duration.ZERO, 7);
        Talker talker = new Talker(
                new Talker.Part(SCRIPT, 0, Duration.ZERO, Duration.ofSeconds(20), faults), scheduler, 0, datagram -> {
                    packets.add(Unpooled.copiedBuffer(datagram));
                    times.add(now);
                });
        while (scheduler.nextDeadlineNanos() != Scheduler.NEVER) {
            now = scheduler.nextDeadlineNanos();
            scheduler.runNext(now);
        }
        return talker;
    }

    private int sequence(int packet) {
        assertThat(header.tryWrap(packets.get(packet))).isTrue();
        return header.sequenceNumber();
    }

    @Test
    void jitterReordersPacketsAndStaysWithinItsBound() {
        talk(0, 50);

        List<Integer> order =
                IntStream.range(0, packets.size()).mapToObj(this::sequence).toList();
        assertThat(order)
                .hasSize(1000)
                .doesNotHaveDuplicates()
                .isNotEqualTo(order.stream().sorted().toList());
        for (int i = 0; i < order.size(); i++) {
            assertThat(times.get(i) - order.get(i) * 20 * MILLI).isBetween(0L, 50 * MILLI);
        }
    }

    @Test
    void listenerMissesJustWhatWasWithheldAndTimesTheRest() {
        Talker talker = talk(0.1, 0);
        List<Long> delays = new ArrayList<>();
        List<Long> lateness = new ArrayList<>();
        Listener listener = new Listener(FORMAT, talker, (delay, late) -> {
            delays.add(delay / MILLI);
            lateness.add(late / MILLI);
        });
        for (int i = 0; i < packets.size(); i++) {
            sequence(i);
            listener.receive(header, packets.get(i), times.get(i) + (i == 100 ? 47 : 40) * MILLI);
        }

        assertThat(talker.withheldFrames()).isBetween(70L, 130L).isEqualTo(listener.missingFrames());
        assertThat(delays).containsOnly(40L, 47L);
        assertThat(lateness).containsOnly(0L, 7L).containsOnlyOnce(7L);
    }
}
