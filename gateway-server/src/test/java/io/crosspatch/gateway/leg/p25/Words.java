package io.crosspatch.gateway.leg.p25;

import io.crosspatch.gateway.leg.testing.Call;
import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import java.util.Arrays;

/** The signalling of a P25 far end's calls. Only the parity comes from the code under test. */
public final class Words {
    public static final String SILENCE = "040cfd7bfb7df27b3d9e44";

    private Words() {}

    /** The three bytes that a frame carries; empty if it carries none. */
    public static String piece(int frame, int talker, Flag flag) {
        int piece = frame % 9 - 2;
        if (piece < 0 || piece > 5) {
            return "";
        }
        int options = flag == Flag.EMERGENCY ? 0x80 : flag == Flag.ENCRYPTED ? 0x40 : 0;
        String word = frame % 18 < 9
                ? linkControl("0000%02x%06x%06x".formatted(options, Capture.TALKGROUP, talker))
                : sync(flag == Flag.ENCRYPTED ? "841234" : "800000");
        return Capture.field(word, 3 * piece, 3);
    }

    public static String linkControl(String message) {
        return coded(message, 12);
    }

    public static String sync(String algorithmAndKey) {
        return coded("00".repeat(9) + algorithmAndKey, 16);
    }

    private static String coded(String message, int symbols) {
        byte[] word = Arrays.copyOf(Capture.bytes(message), 18);
        new ReedSolomon(24, symbols).encode(word);
        return Capture.hex(word);
    }

    /** Notes what a piece of link control says. */
    public static void read(int frameType, String packet, int offset, Call call) {
        switch (frameType) {
            case 0x64 -> call.emergency = (Capture.number(packet, offset, 3) & 0x80) != 0;
            case 0x65 -> call.talkgroup = Capture.number(packet, offset, 3);
            case 0x66 -> call.name(Capture.number(packet, offset, 3));
            default -> {}
        }
    }
}
