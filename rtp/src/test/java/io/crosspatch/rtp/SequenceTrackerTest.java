package io.crosspatch.rtp;

import static io.crosspatch.rtp.SequenceTracker.Verdict.CONFIRMED;
import static io.crosspatch.rtp.SequenceTracker.Verdict.DUPLICATE;
import static io.crosspatch.rtp.SequenceTracker.Verdict.NEXT;
import static io.crosspatch.rtp.SequenceTracker.Verdict.ON_PROBATION;
import static io.crosspatch.rtp.SequenceTracker.Verdict.REORDERED;
import static io.crosspatch.rtp.SequenceTracker.Verdict.RESTARTED;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.rtp.SequenceTracker.Verdict;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SequenceTrackerTest {
    private final SequenceTracker tracker = new SequenceTracker();
    private long nowNanos;

    /** Packets 20 ms apart. */
    private List<Verdict> receive(int ssrc, int... sequences) {
        return IntStream.of(sequences)
                .mapToObj(sequence -> tracker.accept(Hex.header(false, sequence, 0, ssrc), nowNanos += 20_000_000))
                .toList();
    }

    @Test
    void ordersPacketsAcrossTheWrap() {
        assertThat(receive(1, 65_534, 0, 65_535, 0, 2)).containsExactly(RESTARTED, NEXT, REORDERED, DUPLICATE, NEXT);
        assertThat(tracker.skipped()).isOne();
        assertThat(tracker.expected() - tracker.received()).isOne();
    }

    @Test
    void changesToAnotherSourceOnlyWhileTheFirstIsQuiet() {
        receive(1, 10, 11);
        assertThat(receive(2, 500)).containsExactly(ON_PROBATION);
        assertThat(receive(1, 12)).containsExactly(NEXT);
        assertThat(receive(2, 501, 502, 503)).containsExactly(ON_PROBATION, CONFIRMED, NEXT);
    }

    @Test
    void packetOnProbationIsNotConfirmedLongAfterwards() {
        receive(1, 1000, 1001, 10);
        nowNanos += 5_000_000_000L;

        assertThat(receive(1, 11, 12)).containsExactly(ON_PROBATION, CONFIRMED);
    }
}
