package io.crosspatch.rtp.payload;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.rtp.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadFormatTest {
    private static final String TETRA_FIRST = "f0f9d5a77ef43b3b301e4254d0b03a565180";
    private static final String TETRA_SECOND = "ed705124fc4d9fa76074f47d6385e2943180";
    /** 95 bits and one of padding. */
    private static final String AMR_475 = "ff0123456789abcdef012346";

    private final Blocks blocks = new Blocks();

    private boolean unpack(PayloadFormat format, String payload) {
        ByteBuf bytes = Hex.bytes("0000" + payload);
        blocks.clear();
        return format.unpack(bytes, 2, bytes.readableBytes() - 2, blocks);
    }

    private String pack(PayloadFormat format) {
        ByteBuf packet = Unpooled.buffer();
        format.pack(blocks, packet);
        return ByteBufUtil.hexDump(packet);
    }

    private void assertBothWays(PayloadFormat format, String payload, String file) {
        assertThat(unpack(format, payload)).isTrue();
        assertThat(ByteBufUtil.hexDump(blocks.bytes(), 0, blocks.size())).isEqualTo(Hex.plain(file));
        assertThat(pack(format)).isEqualTo(Hex.plain(payload));
    }

    @Test
    void l16IsBigEndianOnTheWire() {
        assertBothWays(new SamplePayload(2), "0102 fffe", "0201 feff");
        assertThat(unpack(new SamplePayload(2), "010203")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"8000 %s 0000 %s", "8400 %s 0400 %s", "8200 %s 0200 %s"})
    void tetraPairKeepsItsBadFrameFlags(String layout) {
        assertBothWays(new TetraPayload(), layout.formatted(TETRA_FIRST, TETRA_SECOND), TETRA_FIRST + TETRA_SECOND);
    }

    @Test
    void tetraSpareBitsAreNotSpeech() {
        unpack(new TetraPayload(), "0000" + TETRA_FIRST.replaceFirst("80$", "ff"));

        assertThat(pack(new TetraPayload())).isEqualTo("0000" + TETRA_FIRST);
    }

    @Test
    void octetAlignedAmrWithNoDataAndABadFrame() {
        assertBothWays(new AmrPayload(true), "f0 84 fc 00" + AMR_475 + AMR_475, "04" + AMR_475 + "7c 00" + AMR_475);
        assertThat(List.of(blocks.isBad(0), blocks.isBad(1), blocks.isBad(2))).containsExactly(false, false, true);
    }

    @Test
    void bandwidthEfficientAmrHasItsSpeechTenBitsIn() {
        assertBothWays(new AmrPayload(false), "f07f c048d159e26af37bc048d180", "04" + AMR_475);
    }

    @ParameterizedTest
    @ValueSource(strings = {"f0", "f0 84", "f0 04 00", "f0 4c 0000000000", "f0 7c 00"})
    void amrThatIsCutShortTooLongOrOfAnUnusedTypeIsRejected(String payload) {
        assertThat(unpack(new AmrPayload(true), payload)).isFalse();
    }

    @Test
    void whateverIsAcceptedSurvivesARoundTripAndNothingThrows() {
        Random random = new Random(4867);
        for (PayloadFormat format : List.of(
                new AmrPayload(true),
                new AmrPayload(false),
                new TetraPayload(),
                new WholeBlockPayload(11),
                new SamplePayload(2))) {
            int accepted = 0;
            for (int n = 0; n < Integer.getInteger("fuzz.rounds", 20_000); n++) {
                byte[] payload = new byte[1 + random.nextInt(random.nextInt(10) == 0 ? 2036 : 64)];
                random.nextBytes(payload);
                if (unpack(format, ByteBufUtil.hexDump(payload))) {
                    accepted++;
                    String file = ByteBufUtil.hexDump(blocks.bytes(), 0, blocks.size());
                    assertBothWays(format, pack(format), file);
                }
            }
            assertThat(accepted).as("%s", format).isPositive();
        }
    }
}
