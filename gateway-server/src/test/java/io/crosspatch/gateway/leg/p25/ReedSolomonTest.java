package io.crosspatch.gateway.leg.p25;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.Mutations;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReedSolomonTest {
    private final Random random = new Random(6);

    @Test
    void parityIsThatOfMmdvmHost() {
        List<String> rows = Capture.lines("p25-reed-solomon.csv");
        assertThat(rows).hasSize(1 + 52);
        for (String row : rows.subList(1, rows.size())) {
            String[] field = row.split(",", -1);
            byte[] word = Arrays.copyOf(Capture.bytes(field[2]), field[3].length() / 2);

            new ReedSolomon(Integer.parseInt(field[0]), Integer.parseInt(field[1])).encode(word);

            assertThat(Capture.hex(word)).isEqualTo(field[3]);
        }
    }

    @ParameterizedTest
    @CsvSource({"24, 12", "24, 16", "36, 20"})
    void correctsUpToHalfItsParityAndAlmostAlwaysRefusesMore(int length, int message) {
        ReedSolomon code = new ReedSolomon(length, message);
        int reach = (length - message) / 2;
        int miscorrected = 0;
        for (int round = 0; round < Mutations.ROUNDS; round++) {
            byte[] word = new byte[length * 6 / 8];
            random.nextBytes(word);
            code.encode(word);

            byte[] mendable = withErrors(word, length, round % (reach + 1));
            assertThat(code.correct(mendable)).isTrue();
            assertThat(mendable).isEqualTo(word);

            byte[] ruined = withErrors(word, length, reach + 1 + round % reach);
            byte[] before = ruined.clone();
            if (code.correct(ruined)) {
                miscorrected++;
            } else {
                assertThat(ruined).isEqualTo(before);
            }
        }
        assertThat(miscorrected).isLessThanOrEqualTo(Mutations.ROUNDS / 100);
    }

    private byte[] withErrors(byte[] word, int length, int errors) {
        byte[] damaged = word.clone();
        for (int at : random.ints(0, length).distinct().limit(errors).toArray()) {
            ReedSolomon.setSymbol(damaged, at, ReedSolomon.symbol(word, at) ^ random.nextInt(1, 64));
        }
        return damaged;
    }
}
