package io.crosspatch.gateway.leg.p25;

import static io.crosspatch.gateway.leg.p25.Superframe.FRAMES;
import static io.crosspatch.gateway.leg.p25.Superframe.LDU_FRAMES;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.patch.Endpoint;
import io.crosspatch.gateway.patch.Marks;

/** Lays transmissions out as clear P25 group calls: from the first slot on, in whole LDUs, with true parity. */
public abstract class P25Endpoint implements Endpoint {
    private static final int MAX_TALKGROUP = 0xFFFF;
    /** What conventional radios use unless they are told otherwise. */
    private static final int DEFAULT_TALKGROUP = 1;

    public static final Key<Integer> TALKGROUP = Key.optional(
            "talkgroup",
            Types.integer(1, MAX_TALKGROUP),
            "The talkgroup in what we send. Without it, the talker's own if that fits in 16 bits, and otherwise 1.");

    private final int fixedTalkgroup;
    private final LinkControl linkControl = new LinkControl();
    private final EncryptionSync sync = new EncryptionSync();
    private final Frame silence = new Frame(Superframe.IMBE.codec());

    private int talker;
    private int talkgroup;
    private boolean emergency;
    private long framesSent;

    /** With {@link Marks#UNKNOWN}, each call keeps the talkgroup that it had on its own network. */
    protected P25Endpoint(int fixedTalkgroup) {
        this.fixedTalkgroup = fixedTalkgroup;
        sync.writeClear();
        Superframe.IMBE.codec().writeSilence(silence);
    }

    protected void sendStart(int callTalkgroup) {}

    /** The piece is three bytes of signalling, or 0 in a slot that has none. */
    protected abstract void sendVoice(long frameNumber, byte[] imbe, int piece);

    protected abstract void sendEnd(long frames);

    @Override
    public final Codec codec() {
        return Superframe.IMBE.codec();
    }

    @Override
    public final int framesPerPacket() {
        return 1;
    }

    @Override
    public long paddedFrames(long frames) {
        return Superframe.wholeLdus(frames);
    }

    /** A stand-in in the first link control would show as one talker followed by another. */
    @Override
    public final boolean needsTalkerAtStart() {
        return true;
    }

    @Override
    public final boolean namesTalkerLate() {
        return true;
    }

    @Override
    public final void start(Marks marks) {
        framesSent = 0;
        update(marks);
        sendStart(talkgroup);
    }

    @Override
    public final void update(Marks marks) {
        int wanted = fixedTalkgroup != Marks.UNKNOWN ? fixedTalkgroup : marks.talkgroup();
        talkgroup = wanted > 0 && wanted <= MAX_TALKGROUP ? wanted : DEFAULT_TALKGROUP;
        talker = marks.talker();
        emergency = marks.emergency();
    }

    @Override
    public final void send(Frame[] frames) {
        sendNext(frames[0]);
    }

    @Override
    public final void end() {
        // Only a transmission that is cut off, as when its leg closes, has not been padded yet.
        while (framesSent % LDU_FRAMES != 0) {
            sendNext(silence);
        }
        sendEnd(framesSent);
    }

    private void sendNext(Frame frame) {
        int slot = (int) (framesSent % FRAMES);
        Word word = Superframe.isInFirstLdu(slot) ? linkControl : sync;
        if (word == linkControl && Superframe.pieceOf(slot) == 0) {
            linkControl.writeGroupCall(talker, talkgroup, emergency);
        }
        sendVoice(framesSent++, frame.bytes(), Superframe.hasPiece(slot) ? word.piece(Superframe.pieceOf(slot)) : 0);
    }
}
