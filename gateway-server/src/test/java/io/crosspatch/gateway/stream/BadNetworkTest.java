package io.crosspatch.gateway.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BadNetworkTest {
    private final List<Integer> numbers = new ArrayList<>();
    private final List<Long> millis = new ArrayList<>();

    @Test
    void aGoodNetworkChangesNothing() {
        send(4, Faults.NONE);
        assertThat(numbers).containsExactly(0, 1, 2, 3);
        assertThat(millis).containsExactly(0L, 20L, 40L, 60L);
    }

    @Test
    void neighboursChangePlacesAndAnOddLastOneStillLeaves() {
        send(5, new Faults(0, 0, 1, 0, 1, Duration.ZERO, Duration.ZERO, 1));
        assertThat(numbers).containsExactly(1, 0, 3, 2, 4);
    }

    @Test
    void burstsLeaveTogether() {
        send(6, new Faults(0, 0, 1, 0, 0, Duration.ZERO, Duration.ofMillis(60), 1));
        assertThat(millis).containsExactly(60L, 60L, 60L, 120L, 120L, 120L);
    }

    @Test
    void lossInRunsKeepsItsShare() {
        send(20_000, new Faults(0, 0.2, 5, 0, 0, Duration.ZERO, Duration.ZERO, 1));
        assertThat(numbers).hasSizeBetween(15_600, 16_400);
        for (int i = 1; i < numbers.size(); i++) {
            assertThat((numbers.get(i) - numbers.get(i - 1)) % 5).isOne();
        }
    }

    @Test
    void jitterReordersWithinItsBound() {
        send(500, new Faults(0, 0, 1, 0, 0, Duration.ofMillis(70), Duration.ZERO, 1));
        assertThat(millis).isSorted();
        assertThat(numbers).hasSize(500).isNotEqualTo(numbers.stream().sorted().toList());
        for (int i = 0; i < numbers.size(); i++) {
            assertThat(millis.get(i) - 20L * numbers.get(i)).isBetween(0L, 70L);
        }
    }

    private void send(int packets, Faults faults) {
        BadNetwork network = new BadNetwork(faults, (dueNanos, datagram) -> {
            numbers.add(ByteBuffer.wrap(datagram).getInt());
            millis.add(dueNanos / 1_000_000);
        });
        for (int n = 0; n < packets; n++) {
            network.accept(n * 20_000_000L, ByteBuffer.allocate(4).putInt(n).array());
        }
        network.flush();
    }
}
