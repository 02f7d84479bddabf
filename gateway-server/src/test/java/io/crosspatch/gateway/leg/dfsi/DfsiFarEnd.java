package io.crosspatch.gateway.leg.dfsi;

import io.crosspatch.gateway.leg.p25.Words;
import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd;
import io.crosspatch.gateway.leg.testing.Recorder;
import io.crosspatch.gateway.testing.Bench;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The station of a DFSI leg. While it is alive it accepts connections and answers heartbeats. */
public final class DfsiFarEnd extends FarEnd {
    static final String RTP = "806400200000000011223344";

    final Recorder control;
    final Host host;
    boolean alive = true;

    public DfsiFarEnd(Bench bench, String... keys) {
        super(bench, "imbe", "protocol: dfsi, peer: 50006", keys);
        control = new Recorder(time);
        control.onPacket(this::answer);
        host = new Host(settings, leg, new Random(1), new Host.Wiring(control, sent, 50007));
    }

    private void answer(String request) {
        if (alive && request.startsWith("00")) {
            sendControl(time.millis() + 1, "0201" + Capture.field(request, 0, 3) + "000301c35b");
        } else if (alive && request.startsWith("01")) {
            sendControl(time.millis() + 1, "010100");
        }
    }

    void sendControl(double atMillis, String message) {
        time.at(atMillis, () -> host.receiveControl(Capture.buffer(message)));
    }

    /** The payloads that the leg sent. */
    List<String> payloads() {
        return sent.packets.stream()
                .map(packet -> packet.substring(RTP.length()))
                .toList();
    }

    @Override
    public Script script(int talker, Flag flag, List<String> speech) {
        List<String> voice = new ArrayList<>();
        for (int n = 0; n < speech.size(); n++) {
            String trailer = n % 9 < 2 ? "" : n % 9 == 8 ? "000000" : Words.piece(n, talker, flag) + "00";
            voice.add(RTP + "4180" + Integer.toHexString(0x62 + n % 18) + speech.get(n) + "0000" + trailer);
        }
        return new Script(List.of(RTP + "4189293000"), voice, List.of(RTP + "418a"));
    }

    @Override
    public List<String> housekeeping() {
        return List.of(RTP + "418e", RTP + "418c0102", RTP + "41bf900100", RTP + "4100" + "ff".repeat(160));
    }

    @Override
    public void deliver(ByteBuf packet) {
        host.receiveVoice(packet);
    }

    @Override
    public void close() {
        host.close();
    }

    @Override
    protected void hear(String packet) {
        int firstBlock = Capture.number(packet, 13, 1);
        int at = 13 + (Capture.number(packet, 12, 1) & 0x3F);
        if (firstBlock == 0x80) {
            hearSpeech(Capture.field(packet, at + 1, 11));
            Words.read(Capture.number(packet, at, 1), packet, at + 14, call());
        } else if (firstBlock == 0x8A && isInCall()) {
            hearEnd();
        }
    }
}
