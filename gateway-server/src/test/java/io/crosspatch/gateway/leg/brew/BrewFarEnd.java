package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd;
import io.crosspatch.gateway.testing.Bench;
import io.netty.buffer.ByteBuf;
import java.math.BigInteger;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Random;

/** The core to which a leg is connected, without the WebSocket. */
public final class BrewFarEnd extends FarEnd {
    private static final InstantSource CAPTURE_TIME = InstantSource.fixed(Instant.ofEpochSecond(1_700_000_000));

    private final Session session;
    private int scripts;

    public BrewFarEnd(Bench bench, String... keys) {
        super(bench, "tetra", "protocol: brew, peer: 8080, issi: 1234567, talkgroup: 4321", keys);
        session = new CoreSession(settings, leg, new Random(1), CAPTURE_TIME, sent);
    }

    static String littleEndian(int value) {
        return "%08x".formatted(Integer.reverseBytes(value));
    }

    @Override
    public Script script(int talker, Flag flag, List<String> speech) {
        String id = "%032x".formatted(++scripts);
        String start = "f102" + id + littleEndian(talker) + littleEndian(Capture.TALKGROUP)
                + (flag == Flag.EMERGENCY ? "0f00" : "0000")
                + (flag == Flag.ENCRYPTED ? "0100" : "0000");
        List<String> voice = speech.stream()
                .map(frames -> "f200" + id + "200100%070x".formatted(joined(frames)))
                .toList();
        return new Script(List.of(start), voice, List.of("f103" + id + "00"));
    }

    private static BigInteger joined(String frames) {
        BigInteger first = new BigInteger(Capture.field(frames, 0, 18), 16).shiftRight(7);
        BigInteger second = new BigInteger(Capture.field(frames, 18, 18), 16).shiftRight(7);
        return first.shiftLeft(137).or(second).shiftLeft(6);
    }

    @Override
    public List<String> housekeeping() {
        String id = "ab".repeat(16);
        return List.of(
                "f001" + "00".repeat(16),
                "f201" + id + "1000" + "4142",
                "f102" + id + littleEndian(5) + littleEndian(91) + "00000000",
                "f200" + id + "2001" + "55".repeat(36),
                "f103" + id + "00",
                "f4027b7d00",
                "f300",
                "fe01");
    }

    @Override
    public void deliver(ByteBuf packet) {
        session.receive(packet);
    }

    @Override
    public void close() {
        session.close();
    }

    @Override
    protected void hear(String message) {
        if (message.startsWith("f102")) {
            call().name(Integer.reverseBytes(Capture.number(message, 18, 4)));
            call().talkgroup = Integer.reverseBytes(Capture.number(message, 22, 4));
            call().emergency = Capture.number(message, 26, 1) == 15;
        } else if (message.startsWith("f200")) {
            BigInteger bits = new BigInteger(Capture.field(message, 21, 35), 16).shiftRight(6);
            BigInteger[] frames = bits.divideAndRemainder(BigInteger.ONE.shiftLeft(137));
            hearSpeech("%036x%036x".formatted(frames[0].shiftLeft(7), frames[1].shiftLeft(7)));
        } else if (message.startsWith("f103")) {
            hearEnd();
        }
    }
}
