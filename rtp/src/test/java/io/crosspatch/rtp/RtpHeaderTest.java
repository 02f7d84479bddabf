package io.crosspatch.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RtpHeaderTest {
    private final RtpHeader header = new RtpHeader();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "80 60 0001 00000000 112233",
                "40 60 0001 00000000 11223344",
                "81 60 0001 00000000 11223344 0000",
                "90 60 0001 00000000 11223344 bede",
                "90 60 0001 00000000 11223344 bede0002 00000000",
                "a0 60 0001 00000000 11223344 0000 04",
                "a0 60 0001 00000000 11223344 0000 00"
            })
    void rejectsWhatIsNotWholeRtp(String datagram) {
        assertThat(header.tryWrap(Hex.bytes(datagram))).isFalse();
    }

    @Test
    void findsThePayloadBetweenExtensionAndPadding() {
        assertThat(header.tryWrap(Hex.bytes("b1 e3 fffe 800001e0 11223344 55667788 bede0001 10ff0000 abcdef 0002")))
                .isTrue();

        assertThat(header.marker()).isTrue();
        assertThat(header.payloadType()).isEqualTo(99);
        assertThat(header.sequenceNumber()).isEqualTo(65_534);
        assertThat(header.timestamp()).isEqualTo(0x800001E0);
        assertThat(header.ssrc()).isEqualTo(0x11223344);
        assertThat(header.csrc(0)).isEqualTo(0x55667788);
        assertThat(header.payloadOffset()).isEqualTo(24);
        assertThat(header.payloadLength()).isEqualTo(3);
    }
}
