package io.crosspatch.gateway.leg.usrp;

import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd;
import io.crosspatch.gateway.patch.Participant;
import io.crosspatch.gateway.testing.Bench;
import io.netty.buffer.ByteBuf;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The peer of a USRP leg. */
public final class UsrpFarEnd extends FarEnd {
    private final Participant participant;
    private final UsrpReader reader;

    public UsrpFarEnd(Bench bench, String... keys) {
        super(bench, "pcm", "protocol: usrp, listen: 32001, peer: 34001", keys);
        participant = leg.join(new UsrpEndpoint(settings, sent));
        reader = new UsrpReader(participant.input(), leg.counters());
    }

    static String header(int sequence, int keyed, int type) {
        return "55535250%08x00000000%08x00000000%02x".formatted(sequence, keyed, type) + "00".repeat(11);
    }

    static String metadata(int talker, String text) {
        return header(0, 0, 2)
                + "08%02x%06x00000000%06x0000".formatted(13 + text.length(), talker, Capture.TALKGROUP)
                + text(text)
                + "00";
    }

    static String text(String text) {
        return Capture.hex(text.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public Script script(int talker, Flag flag, List<String> speech) {
        List<String> voice = new ArrayList<>();
        speech.forEach(samples -> voice.add(header(1 + voice.size(), 1, 0) + samples));
        return new Script(List.of(metadata(talker, "")), voice, List.of(header(1 + voice.size(), 0, 0)));
    }

    @Override
    public List<String> housekeeping() {
        return List.of(
                header(0, 1, 3) + text("PING"),
                header(0, 0, 2) + text("REG:OK"),
                header(0, 0, 1) + text("4321"),
                header(0, 0, 4) + "0509" + text("txTg=4321"));
    }

    @Override
    public void deliver(ByteBuf packet) {
        reader.read(packet, time.scheduler().nanoTime());
    }

    @Override
    public void close() {
        participant.leave();
    }

    @Override
    protected void hear(String packet) {
        if (Capture.number(packet, 20, 1) == 2) {
            call().name(Capture.number(packet, 34, 3));
            call().talkgroup = Capture.number(packet, 41, 3);
        } else if (Capture.number(packet, 12, 4) == 1) {
            hearSpeech(packet.substring(64));
        } else {
            hearEnd();
        }
    }
}
