package io.crosspatch.gateway.leg.brew;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.patch.Endpoint;
import io.crosspatch.gateway.patch.Marks;
import java.util.random.RandomGenerator;

/** Sends each transmission as a group call of its own. */
final class BrewEndpoint implements Endpoint {
    private static final int UUID_VERSION_BYTE = 6;
    private static final int UUID_VARIANT_BYTE = 8;

    private final int talkgroup;
    private final RandomGenerator random;
    private final PacketSink sink;
    private final byte[] callId = new byte[Messages.CALL_ID_BYTES];

    private int talker;
    private boolean emergency;

    BrewEndpoint(int talkgroup, RandomGenerator random, PacketSink sink) {
        this.talkgroup = talkgroup;
        this.random = random;
        this.sink = sink;
    }

    @Override
    public Codec codec() {
        return Messages.FORMAT.codec();
    }

    @Override
    public int framesPerPacket() {
        return Messages.SPEECH_FRAMES;
    }

    @Override
    public boolean needsTalkerAtStart() {
        return true;
    }

    /** A cell sends 17 messages a little early and then skips a turn, which may come right after the first. */
    @Override
    public int unevenSamples(boolean fromStart) {
        return Messages.SPEECH_FRAMES * codec().frameSamples();
    }

    @Override
    public void start(Marks marks) {
        // A random UUID (RFC 9562 §5.4).
        random.nextBytes(callId);
        callId[UUID_VERSION_BYTE] = (byte) ((callId[UUID_VERSION_BYTE] & 0x0F) | 0x40);
        callId[UUID_VARIANT_BYTE] = (byte) ((callId[UUID_VARIANT_BYTE] & 0x3F) | 0x80);
        announce(marks);
    }

    @Override
    public void update(Marks marks) {
        if (marks.talker() != talker || marks.emergency() != emergency) {
            announce(marks);
        }
    }

    private void announce(Marks marks) {
        talker = marks.talker();
        emergency = marks.emergency();
        sink.send(Messages.writeStart(sink.newPacket(), callId, talker, talkgroup, emergency));
    }

    @Override
    public void send(Frame[] frames) {
        sink.send(Messages.writeSpeech(sink.newPacket(), callId, frames));
    }

    @Override
    public void end() {
        sink.send(Messages.writeRelease(sink.newPacket(), Messages.GROUP_END, callId));
    }
}
