package io.crosspatch.gateway.leg.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crosspatch.codec.testing.TestData;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.HexFormat;
import java.util.List;

/** Reads the files of {@code vectors/wire}. Packets are hexadecimal text in these tests, so that failures are legible. */
public final class Capture {
    public static final int TALKER = 1234567;
    public static final int OTHER_TALKER = 7654321;
    public static final int TALKGROUP = 4321;

    public record Packet(double millis, int from, int to, String hex) {}

    private Capture() {}

    public static List<String> lines(String file) {
        return new String(TestData.bytes("vectors/wire/" + file), UTF_8)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    public static List<Packet> packets(String capture) {
        return lines(capture + ".txt").stream()
                .map(line -> line.split(" "))
                .map(field -> new Packet(
                        Double.parseDouble(field[0]), Integer.parseInt(field[1]), Integer.parseInt(field[2]), field[3]))
                .toList();
    }

    public static List<Packet> between(String capture, int from, int to) {
        return packets(capture).stream()
                .filter(packet -> packet.from() == from && packet.to() == to)
                .toList();
    }

    public static List<String> hexBetween(String capture, int from, int to) {
        return between(capture, from, to).stream().map(Packet::hex).toList();
    }

    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex);
    }

    public static ByteBuf buffer(String hex) {
        return Unpooled.wrappedBuffer(bytes(hex));
    }

    public static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    /** Some bytes of a packet. */
    public static String field(String hex, int offset, int length) {
        return hex.substring(2 * offset, 2 * (offset + length));
    }

    /** A big-endian number in a packet. */
    public static int number(String hex, int offset, int length) {
        return HexFormat.fromHexDigits(field(hex, offset, length));
    }
}
