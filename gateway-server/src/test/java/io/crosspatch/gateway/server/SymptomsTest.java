package io.crosspatch.gateway.server;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import org.junit.jupiter.api.Test;

class SymptomsTest {
    @Test
    void legThatCannotSendIsNamedUntilItHasBeenWellForThirtySeconds() {
        LegCounters counters = new LegCounters();
        counters.drop(Drop.SEND_FAILED);
        Symptoms symptoms = new Symptoms(counters);
        assertThat(symptoms.look(0)).as("for what its predecessor did").isNull();

        counters.drop(Drop.SEND_FAILED);

        assertThat(symptoms.look(SECONDS.toNanos(10))).isEqualTo("packets cannot be sent");
        assertThat(symptoms.look(SECONDS.toNanos(40) - 1)).isNotNull();
        assertThat(symptoms.look(SECONDS.toNanos(40))).isNull();
    }
}
