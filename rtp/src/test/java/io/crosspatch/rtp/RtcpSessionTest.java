package io.crosspatch.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RtcpSessionTest {
    private static final long SECOND = 1_000_000_000;

    /** Its SSRC and first timestamp are both 0xabc. */
    private final RtpSource source = new RtpSource(() -> 0xABCL << Integer.SIZE, 0);

    private final SequenceTracker sequence = new SequenceTracker();
    private final RtcpSession session = new RtcpSession(source, sequence, new Timeline());

    private String report(long nowNanos) {
        ByteBuf out = Unpooled.buffer();
        session.writeReport(out, nowNanos, 1500);
        return ByteBufUtil.hexDump(out);
    }

    @Test
    void senderReportTellsOfBothDirectionsAndTheNextOneOfNeither() {
        ByteBuf packet = Unpooled.buffer();
        source.writeSpeechHeader(packet, 0, 160, 0);
        source.count(packet.writeZero(160));
        for (int number : new int[] {1, 2, 4}) {
            sequence.accept(Hex.header(false, number, 0, 7), 0);
        }
        session.read(Hex.bytes("80c80006 00000007 11112222 33334444 00000000 00000000 00000000"), SECOND);
        String name = "81ca0006 00000abc 010e 63726f737370617463682d616263 00000000";

        assertThat(report(2 * SECOND))
                .isEqualTo(Hex.plain("81c8000c 00000abc 83aa7e81 80000000 0000493c 00000001 000000a0"
                        + "00000007 40000001 00000004 00000000 22223333 00010000" + name));
        assertThat(report(3 * SECOND)).isEqualTo(Hex.plain("80c90001 00000abc" + name));
    }

    @Test
    void onlyTheFollowedStreamCanSayGoodbye() {
        sequence.accept(Hex.header(false, 1, 0, 7), 0);

        session.read(Hex.bytes("80c90001 00000008 81cb0001 00000008"), 0);
        assertThat(session.peerLeft()).isFalse();
        session.read(Hex.bytes("80c90001 00000007 81cb0001 00000007"), 0);
        assertThat(session.peerLeft()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "80c9", "80c90002 00000007", "81c90001 00000007", "80c80001 00000007", "80c90001 00000007 00"
            })
    void rejectsWhatIsCutShort(String datagram) {
        assertThat(session.read(Hex.bytes(datagram), 0)).isFalse();
    }
}
