package io.crosspatch.gateway.patch;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.audio.Concealer;
import io.crosspatch.gateway.audio.Levels;
import io.crosspatch.gateway.audio.VoiceDetector;

/** Listens to packets as they arrive, before they have the floor, to learn whether anyone is speaking. */
final class Monitor {
    /** Below the quietest radios, and above what codecs make of silence. */
    private static final double SOUND_POWER = Levels.powerAt(-62);

    private final FrameStore store;
    private final Decoder decoder;
    private final VoiceDetector detector;
    private final short[] speech;
    private long firstHeardIndex;
    private long lastHeardIndex;

    Monitor(Codec codec, FrameStore store, double voiceThresholdDbov) {
        this.store = store;
        decoder = new Concealer(codec);
        detector = new VoiceDetector(voiceThresholdDbov);
        speech = new short[codec.frameSamples()];
    }

    void reset() {
        decoder.reset();
    }

    /** Whether the packet just stored holds voice. */
    boolean hearsVoice() {
        return listen(true);
    }

    /** Whether the packet just stored holds anything but silence. */
    boolean hearsSound() {
        return listen(false);
    }

    private boolean listen(boolean forVoice) {
        boolean heard = false;
        for (long index = store.firstIndex(); index < store.wholeEndIndex(); index++) {
            Frame frame = store.buffer().find(index);
            if (frame == null || decoder.decode(frame, speech, 0) != Decoder.Outcome.DECODED) {
                continue;
            }
            if (forVoice
                    ? detector.hearsVoice(speech, speech.length)
                    : Levels.power(speech, 0, speech.length) > SOUND_POWER) {
                firstHeardIndex = heard ? firstHeardIndex : index;
                lastHeardIndex = index;
                heard = true;
            }
        }
        return heard;
    }

    /** The first frame of the last packet in which something was heard. */
    long firstHeardIndex() {
        return firstHeardIndex;
    }

    /** The last such frame. */
    long lastHeardIndex() {
        return lastHeardIndex;
    }
}
