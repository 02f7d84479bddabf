package io.crosspatch.gateway.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.stream.Player;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CrossingTest {
    @Test
    void noiseAndWhispersAreNotSpeechThatCrossed() {
        Crossing crossing = new Crossing(
                new Player.Report(1, 0, 0, 0, 0, false),
                new LegCounters(),
                -26,
                List.of(heard("good", -27, 0.9), heard("noise", -26, 0.4), heard("faint", -40, 0.9)));

        assertThat(crossing.silentLegs()).containsExactly("noise", "faint");
    }

    private static Crossing.Listener heard(String leg, double levelDb, double intelligibility) {
        return new Crossing.Listener(leg, "pcmu", Path.of(leg), 6, levelDb, intelligibility);
    }
}
