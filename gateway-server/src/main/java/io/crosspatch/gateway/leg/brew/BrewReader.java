package io.crosspatch.gateway.leg.brew;

import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.SpeechInput;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;

/** Turns one peer's calls on one talkgroup into speech input. The peer has chosen the talker: the newest call wins. */
final class BrewReader {
    private final int talkgroup;
    private final SpeechInput input;
    private final LegCounters counters;
    private final Frame[] frames = Frame.array(Messages.FORMAT.codec(), Messages.SPEECH_FRAMES);
    private final byte[] callId = new byte[Messages.CALL_ID_BYTES];
    private final byte[] offeredId = new byte[Messages.CALL_ID_BYTES];

    private boolean inCall;
    private boolean hasSpeech;
    private int talker;
    private boolean emergency;
    private boolean encrypted;

    BrewReader(int talkgroup, SpeechInput input, LegCounters counters) {
        this.talkgroup = talkgroup;
        this.input = input;
        this.counters = counters;
    }

    void readStart(ByteBuf message) {
        if (Messages.talkgroup(message) != talkgroup) {
            return;
        }
        if (!isOfCall(message) || Messages.talker(message) != talker) {
            endCall();
            inCall = true;
            hasSpeech = false;
            encrypted = false;
            talker = Messages.talker(message);
            Messages.readCallId(message, callId);
        }
        emergency = Messages.isEmergency(message);
        if (!Messages.isClearSpeech(message) && !encrypted) {
            encrypted = true;
            identify();
            input.encrypted();
        }
    }

    void readSpeech(ByteBuf message) {
        if (!isOfCall(message)) {
            counters.drop(Drop.OTHER_STREAM);
        } else if (!encrypted) {
            // A cell may take longer over its first speech than the patch waits for it.
            if (!hasSpeech) {
                hasSpeech = true;
                input.begin();
            }
            identify();
            Messages.readSpeech(message, frames);
            input.receive(input.nextPosition(), frames, frames.length);
        }
    }

    void readEnd(ByteBuf message) {
        if (isOfCall(message)) {
            endCall();
        }
    }

    /** Said with all speech, since a call outlives a stall that ends its transmission. */
    private void identify() {
        input.talker(talker);
        input.talkgroup(talkgroup);
        if (emergency) {
            input.emergency();
        }
    }

    private void endCall() {
        inCall = false;
        input.end();
    }

    private boolean isOfCall(ByteBuf message) {
        Messages.readCallId(message, offeredId);
        return inCall && Arrays.equals(offeredId, callId);
    }
}
