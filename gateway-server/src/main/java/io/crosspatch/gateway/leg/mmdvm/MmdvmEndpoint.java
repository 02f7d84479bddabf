package io.crosspatch.gateway.leg.mmdvm;

import static io.crosspatch.gateway.leg.p25.Superframe.FRAMES;
import static io.crosspatch.gateway.leg.p25.Superframe.FRAME_SAMPLES;
import static io.crosspatch.gateway.leg.p25.Superframe.LDU_FRAMES;

import io.crosspatch.gateway.leg.p25.P25Endpoint;
import io.crosspatch.gateway.leg.rtp.PacketSink;

/** Sends transmissions as voice records, one each 20 ms. */
final class MmdvmEndpoint extends P25Endpoint {
    private final PacketSink sink;

    MmdvmEndpoint(int talkgroup, PacketSink sink) {
        super(talkgroup);
        this.sink = sink;
    }

    /** MMDVMHost keys up only when a whole superframe has come. */
    @Override
    public long paddedFrames(long frames) {
        return frames == 0 ? 0 : Math.max(FRAMES, super.paddedFrames(frames));
    }

    /** MMDVMHost sends each LDU in one burst, so a call that is joined late may begin with one frame and a wait. */
    @Override
    public int unevenSamples(boolean fromStart) {
        return fromStart ? 0 : (LDU_FRAMES - 1) * FRAME_SAMPLES;
    }

    @Override
    protected void sendVoice(long frameNumber, byte[] imbe, int piece) {
        sink.send(Records.writeVoice(sink.newPacket(), (int) (frameNumber % FRAMES), imbe, piece));
    }

    @Override
    protected void sendEnd(long frames) {
        if (frames > 0) {
            sink.send(Records.writeEnd(sink.newPacket()));
        }
    }
}
