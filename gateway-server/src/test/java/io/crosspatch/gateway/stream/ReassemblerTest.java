package io.crosspatch.gateway.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReassemblerTest implements Reassembler.Listener {
    private final Reassembler input = new Reassembler(Formats.named("pcmu").codec(), Duration.ofSeconds(1), this);
    /** The first sample of each frame, or "lost"; and after each transmission, its talker. */
    private final List<String> heard = new ArrayList<>();

    private double seconds;

    @Test
    void aMarkedStartIsPassedOnAtOnceAndAnUnmarkedOneWaitsForStragglers() {
        receive(80, 80, 2);
        assertThat(heard).isEmpty();
        receive(0, 80, 1);
        input.begin();
        receive(160, 80, 3);

        assertThat(heard).containsExactly("1", "2", "talker 0", "3");
    }

    @Test
    void aMissingPacketIsGivenUpAfterASecondAndIsThenTooLate() {
        input.begin();
        receive(0, 80, 1);
        for (int position = 160; position < 8160; position += 80) {
            receive(position, 80, 3);
        }
        assertThat(heard).containsExactly("1");

        receive(8160, 80, 3);
        receive(80, 80, 2);
        input.end();

        assertThat(heard).startsWith("1", "lost", "3").doesNotContain("2");
    }

    @Test
    void packetsOfOddSizesKeepTheirLengthAcrossAGap() {
        receive(0, 100, 1);
        receive(300, 100, 2);
        receive(400, 7, 3);
        input.end();

        assertThat(heard).containsExactly("1", "1", "lost", "-1", "2", "3", "talker 0");
        assertThat(seconds).isEqualTo(407 / 8000.0);
    }

    @Test
    void silenceOrAnotherTalkerEndsATransmission() {
        input.talker(7);
        receive(0, 80, 1);
        input.talker(8);
        receive(80, 80, 2);
        input.advanceTo(999_000_000);
        assertThat(heard).containsExactly("1", "talker 7");

        input.advanceTo(1_000_000_000);
        assertThat(heard).endsWith("2", "talker 8");
    }

    private void receive(long position, int samples, int value) {
        byte[] bytes = new byte[samples];
        Arrays.fill(bytes, (byte) value);
        input.receiveSamples(position, bytes, 0, samples);
    }

    @Override
    public void frame(Frame frame) {
        heard.add(frame.isBad() ? "lost" : Byte.toString(frame.bytes()[0]));
    }

    @Override
    public void ended(Heard transmission) {
        heard.add("talker " + transmission.talker());
        seconds = transmission.tally().seconds();
    }
}
