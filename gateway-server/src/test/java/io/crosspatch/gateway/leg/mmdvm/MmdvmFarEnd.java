package io.crosspatch.gateway.leg.mmdvm;

import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.p25.Words;
import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd;
import io.crosspatch.gateway.testing.Bench;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;

/** The reflector to which a leg is linked. */
public final class MmdvmFarEnd extends FarEnd {
    static final String POLL = "f04e3043414c4c20202020";
    static final String UNLINK = "f14e3043414c4c20202020";
    static final String END = "80" + "00".repeat(16);

    private final ReflectorClient client;

    public MmdvmFarEnd(Bench bench, String... keys) {
        super(bench, "imbe", "protocol: mmdvm-p25, peer: 41000, callsign: n0call", keys);
        client = new ReflectorClient(settings, leg, sent);
    }

    Link link() {
        return client.link();
    }

    List<String> sentVoice() {
        return sent.packets.stream().filter(packet -> !packet.startsWith("f")).toList();
    }

    @Override
    public Script script(int talker, Flag flag, List<String> speech) {
        List<String> records = new ArrayList<>();
        for (int n = 0; n < speech.size(); n++) {
            String body = switch (n % 9) {
                case 0 -> "02020c0b1264000080" + speech.get(n) + "00";
                case 1 -> speech.get(n) + "0002";
                case 8 -> "000002" + speech.get(n) + "00";
                default -> Words.piece(n, talker, flag) + "00" + speech.get(n) + "02";
            };
            records.add(Integer.toHexString(0x62 + n % 18) + body);
        }
        return new Script(List.of(), records, List.of(END));
    }

    @Override
    public List<String> housekeeping() {
        return List.of(POLL, UNLINK, "650010e1", "65000000");
    }

    @Override
    public void deliver(ByteBuf packet) {
        client.receive(packet);
    }

    @Override
    public void close() {
        client.close();
    }

    @Override
    protected void hear(String packet) {
        int type = Capture.number(packet, 0, 1);
        if (packet.equals(END)) {
            hearEnd();
        } else if (type < 0x80) {
            int[] imbeOffsets = {10, 1, 5, 5, 5, 5, 5, 5, 4};
            hearSpeech(Capture.field(packet, imbeOffsets[(type - 0x62) % 9], 11));
            Words.read(type, packet, 1, call());
        }
    }
}
