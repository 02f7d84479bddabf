package io.crosspatch.gateway.leg.usrp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The body of a text packet that says who is talking. An instance holds the last one that was read. */
final class Metadata {
    /** SvxLink ignores longer ones. */
    static final int MAX_CALLSIGN_CHARS = 8;

    private static final int TAG = 0x08;
    private static final int LENGTH_OFFSET = 1;
    private static final int TALKER_OFFSET = 2;
    private static final int TALKGROUP_OFFSET = 9;
    private static final int TEXT_OFFSET = 14;
    private static final int MAX_TEXT_BYTES = 255;
    private static final int MAX_ALIAS_CHARS = 64;
    private static final Pattern JSON_CALLSIGN = Pattern.compile("\"call\"\\s*:\\s*\"([^\"\\\\]*)\"");

    private final ByteBuf text =
            Unpooled.wrappedBuffer(new byte[MAX_TEXT_BYTES]).clear();
    private int talker;
    private int talkgroup;
    private String alias = "";

    /** Other text packets are DVSwitch's registrations and status. */
    static boolean isAt(ByteBuf packet, int body) {
        return body < packet.writerIndex() && packet.getByte(body) == TAG;
    }

    /** Reads a body; false if it is cut short. Only a new callsign allocates. */
    boolean read(ByteBuf packet, int body) {
        int from = body + TEXT_OFFSET;
        if (from > packet.writerIndex()) {
            return false;
        }
        talker = packet.getUnsignedMedium(body + TALKER_OFFSET);
        talkgroup = packet.getUnsignedMedium(body + TALKGROUP_OFFSET);
        int length = 0;
        while (length < MAX_TEXT_BYTES && from + length < packet.writerIndex() && packet.getByte(from + length) != 0) {
            length++;
        }
        if (length != text.readableBytes() || !ByteBufUtil.equals(packet, from, text, 0, length)) {
            alias = aliasIn(text.clear().writeBytes(packet, from, length).toString(UTF_8));
        }
        return true;
    }

    private static String aliasIn(String whole) {
        String callsign = whole;
        if (whole.startsWith("{")) {
            Matcher field = JSON_CALLSIGN.matcher(whole);
            callsign = field.find() ? field.group(1) : "";
        }
        return callsign.substring(0, Math.min(callsign.length(), MAX_ALIAS_CHARS))
                .strip();
    }

    int talker() {
        return talker;
    }

    int talkgroup() {
        return talkgroup;
    }

    String alias() {
        return alias;
    }

    /** Whether every peer can take this name as a callsign. */
    static boolean fitsCallsign(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) < ' ' || name.charAt(i) > 'z') {
                return false;
            }
        }
        return !name.isEmpty() && name.length() <= MAX_CALLSIGN_CHARS;
    }

    /** Appends a body as long as one of voice, since SvxLink cannot unpack a shorter one. */
    static ByteBuf write(ByteBuf out, int talker, int talkgroup, String callsign) {
        int body = out.writerIndex();
        out.writeZero(UsrpHeader.VOICE_BYTES)
                .setByte(body, TAG)
                .setByte(body + LENGTH_OFFSET, TEXT_OFFSET - TALKER_OFFSET + callsign.length() + 1)
                .setMedium(body + TALKER_OFFSET, talker)
                .setMedium(body + TALKGROUP_OFFSET, talkgroup);
        for (int i = 0; i < callsign.length(); i++) {
            out.setByte(body + TEXT_OFFSET + i, callsign.charAt(i));
        }
        return out;
    }
}
