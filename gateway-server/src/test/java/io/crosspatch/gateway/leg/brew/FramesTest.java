package io.crosspatch.gateway.leg.brew;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.Mutations;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The frames that say "Hello" are those of RFC 6455 §5.7. */
class FramesTest {
    private static final String HELLO = "48656c6c6f";
    private static final String MASKED_HELLO = "818537fa213d7f9f4d5158";
    /** A message in two fragments with a ping between them, then one with each longer form of length. */
    private static final String STREAM =
            "010348656c" + "8905" + HELLO + "80026c6f" + "827e0100" + "ab".repeat(256) + "827f0000000000000001cd";

    private final List<String> heard = new ArrayList<>();

    private FrameReader reader(boolean masked) {
        return new FrameReader(masked, (opcode, payload) -> heard.add(opcode + " " + ByteBufUtil.hexDump(payload)));
    }

    @Test
    void writesAndReadsBothForms() {
        assertThat(ByteBufUtil.hexDump(Frames.writePlain(Unpooled.buffer(), Frames.TEXT, Capture.buffer(HELLO))))
                .isEqualTo("8105" + HELLO);
        assertThat(ByteBufUtil.hexDump(
                        Frames.writeMasked(Unpooled.buffer(), Frames.TEXT, Capture.buffer(HELLO), 0x37fa213d)))
                .isEqualTo(MASKED_HELLO);

        reader(true).read(Capture.buffer(MASKED_HELLO));
        assertThat(heard).containsExactly("1 " + HELLO);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 1000})
    void streamMayComeInPartsOfAnySize(int partBytes) {
        FrameReader reader = reader(false);
        ByteBuf stream = Capture.buffer(STREAM);
        while (stream.isReadable()) {
            reader.read(stream.readSlice(Math.min(partBytes, stream.readableBytes())));
        }

        assertThat(heard).containsExactly("9 " + HELLO, "1 " + HELLO, "2 " + "ab".repeat(256), "2 cd");
    }

    @Test
    void limitIsOnTheWholeMessage() {
        String largest = "ff" + "0000000000004000" + "00000000" + "11".repeat(FrameReader.MAX_MESSAGE_BYTES);
        FrameReader reader = reader(true);
        reader.read(Capture.buffer("82" + largest + "02" + largest));
        assertThat(heard).hasSize(1);

        assertThatThrownBy(() -> reader.read(Capture.buffer("808100000000"))).hasMessageContaining("over 16384 bytes");
    }

    @ParameterizedTest
    @CsvSource({
        "8280, masked",
        "c200, reserved bit",
        "827f8000000000000000, reserved bit",
        "827f0000000100000000, over 16384",
        "8300, unknown kind",
        "8b00, control frame",
        "0900, control frame",
        "897e007e, control frame",
        "8000, out of order",
        "02008200, out of order"
    })
    void brokenRuleIsNamed(String stream, String why) {
        assertThatThrownBy(() -> reader(false).read(Capture.buffer(stream)))
                .isInstanceOf(CorruptedWebSocketFrameException.class)
                .hasMessageContaining(why);
    }

    @Test
    void damagedStreamIsReadOrRefusedAndNothingElse() {
        Random random = new Random(6455);
        int refused = 0;
        for (int round = 0; round < Mutations.ROUNDS; round++) {
            heard.clear();
            try {
                reader(false).read(Unpooled.wrappedBuffer(Mutations.of(Capture.bytes(STREAM), random)));
            } catch (CorruptedWebSocketFrameException expected) {
                refused++;
            }
        }

        assertThat(refused).isBetween(1, Mutations.ROUNDS - 1);
    }
}
