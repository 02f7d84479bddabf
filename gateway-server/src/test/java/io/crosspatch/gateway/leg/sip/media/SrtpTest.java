package io.crosspatch.gateway.leg.sip.media;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.sip.sdp.SrtpKey;
import io.crosspatch.gateway.leg.sip.testing.Mutations;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.RtpPacket;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SrtpTest {
    private final SrtpKey key = SrtpKey.random(SrtpKey.Suite.AES_CM_128_HMAC_SHA1_32);
    private final ManualTime time = new ManualTime();
    private final Srtp sender = new Srtp(key, true, time.scheduler());
    private final Srtp receiver = new Srtp(key, false, time.scheduler());
    private final RtpPacket plain = new RtpPacket(false, 0, 65_535, 0, 1, new byte[160]);

    private byte[] protect(RtpPacket packet) {
        ByteBuf buffer = Unpooled.buffer(256).writeBytes(packet.bytes());
        assertThat(sender.transform(buffer, false)).isTrue();
        return ByteBufUtil.getBytes(buffer);
    }

    private boolean accepts(byte[] packet) {
        time.advance(20);
        return receiver.transform(Unpooled.copiedBuffer(packet), false);
    }

    @Test
    void packetsPassOnceAcrossTheWrapAndFromANewSource() {
        List<byte[]> packets = Stream.of(plain, plain.shifted(1, 160, 0), plain.shifted(0, 0, 1))
                .map(this::protect)
                .toList();

        assertThat(packets.get(0)).hasSize(12 + 160 + 4);
        assertThat(Arrays.copyOfRange(packets.get(0), 12, 172)).isNotEqualTo(plain.payload());
        assertThat(packets).allMatch(this::accepts);
        assertThat(packets).as("replayed").noneMatch(this::accepts);
    }

    @Test
    void damagedPacketsAreRefusedAndDoNotBlockTheGenuineOne() {
        byte[] genuine = protect(plain);

        assertThat(Mutations.of(genuine, 3, 500).filter(packet -> !Arrays.equals(packet, genuine)))
                .noneMatch(packet -> accepts(packet) || receiver.transform(Unpooled.copiedBuffer(packet), true));
        assertThat(accepts(genuine)).isTrue();
    }
}
