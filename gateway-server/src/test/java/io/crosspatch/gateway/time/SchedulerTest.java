package io.crosspatch.gateway.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    @Test
    void timersThatAreSetMovedAndCancelledRunOnceInOrder() {
        Scheduler scheduler = new Scheduler(() -> 0);
        Random random = new Random(1);
        Map<Integer, Long> deadlines = new HashMap<>();
        List<Long> ran = new ArrayList<>();
        List<Timer> timers = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) {
            int number = i;
            timers.add(scheduler.newTimer(() -> ran.add(deadlines.get(number))));
        }
        for (int i = 0; i < 50_000; i++) {
            int number = random.nextInt(timers.size());
            if (random.nextInt(4) == 0) {
                timers.get(number).cancel();
                deadlines.remove(number);
            } else {
                deadlines.put(number, random.nextLong(1_000_000));
                timers.get(number).at(deadlines.get(number));
            }
        }

        while (scheduler.runNext(500_000)) {}

        assertThat(ran)
                .isEqualTo(deadlines.values().stream()
                        .filter(at -> at <= 500_000)
                        .sorted()
                        .toList());
        assertThat(scheduler.nextDeadlineNanos()).isGreaterThan(500_000);
    }
}
