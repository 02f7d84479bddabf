package io.crosspatch.gateway.leg.p25;

import io.crosspatch.gateway.patch.Marks;

/** The word that says who is talking to whom, in a (24,12) code. */
final class LinkControl extends Word {
    static final int FORMAT_PIECE = 0;
    static final int TALKER_PIECE = 2;

    private static final int FORMAT_OFFSET = 0;
    private static final int MANUFACTURER_OFFSET = 1;
    private static final int OPTIONS_OFFSET = 2;
    private static final int TALKGROUP_OFFSET = 4;
    private static final int TALKER_OFFSET = 6;

    private static final int GROUP_CALL = 0x00;
    private static final int UNIT_CALL = 0x03;
    /** In the format: the rest of the word is itself encrypted. */
    private static final int PROTECTED = 0x80;
    /** Manufacturers 0 and 1 both mean the standard's own layouts. */
    private static final int LAST_STANDARD_MANUFACTURER = 1;

    private static final int EMERGENCY = 0x80;
    private static final int ENCRYPTED = 0x40;

    LinkControl() {
        super(12, FORMAT_PIECE, TALKER_PIECE + 1);
    }

    void writeGroupCall(int talker, int talkgroup, boolean emergency) {
        clear();
        fields.setByte(OPTIONS_OFFSET, emergency ? EMERGENCY : 0)
                .setShort(TALKGROUP_OFFSET, talkgroup)
                .setMedium(TALKER_OFFSET, talker);
        addParity();
    }

    /** Other formats occur in the middle of a call, with other things where the IDs would be. */
    boolean describesCall() {
        return (format() == GROUP_CALL || format() == UNIT_CALL)
                && fields.getUnsignedByte(MANUFACTURER_OFFSET) <= LAST_STANDARD_MANUFACTURER;
    }

    int talker() {
        return fields.getUnsignedMedium(TALKER_OFFSET);
    }

    int talkgroup() {
        return format() == GROUP_CALL ? fields.getUnsignedShort(TALKGROUP_OFFSET) : Marks.UNKNOWN;
    }

    boolean isEmergency() {
        return (fields.getByte(OPTIONS_OFFSET) & EMERGENCY) != 0;
    }

    @Override
    boolean marksEncryption() {
        return (format() & PROTECTED) != 0 || (describesCall() && (fields.getByte(OPTIONS_OFFSET) & ENCRYPTED) != 0);
    }

    private int format() {
        return fields.getUnsignedByte(FORMAT_OFFSET);
    }
}
