package io.crosspatch.gateway.leg.sip.sdp;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** AMR that keeps to a peer's {@code mode-set} (RFC 4867 §8.1), and encodes in the best mode of it. */
final class AmrModeSet implements Codec {
    static final String ALL = "0,1,2,3,4,5,6,7";

    private static final List<String> RATES = List.of("4.75", "5.15", "5.9", "6.7", "7.4", "7.95", "10.2", "12.2");
    private static final int SETTLING_FRAMES = 8;
    /** One object for each set, so that calls with the same set share an encoder. */
    private static final Map<Integer, AmrModeSet> BY_MODES = new ConcurrentHashMap<>();

    private final int modes;
    private final Codec best;
    private final Frame silence;

    private AmrModeSet(int modes) {
        this.modes = modes;
        int bestMode = Integer.numberOfTrailingZeros(Integer.highestOneBit(modes));
        best = SdpCodec.AMR.format().with("mode", RATES.get(bestMode)).codec();
        silence = new Frame(best);
        best.writeSilence(silence);
        if (!accepts(silence)) {
            Encoder encoder = best.newEncoder();
            for (int i = 0; i < SETTLING_FRAMES; i++) {
                encoder.encode(new short[best.frameSamples()], 0, silence);
            }
        }
    }

    static Codec of(String modeSet) {
        int modes = modeSet.chars().filter(Character::isDigit).reduce(0, (mask, digit) -> mask | 1 << (digit - '0'));
        return BY_MODES.computeIfAbsent(modes, AmrModeSet::new);
    }

    /** Frames that are not speech belong to every set. */
    @Override
    public boolean accepts(Frame frame) {
        int type = frame.bytes()[0] >> 3 & 0xF;
        return type >= RATES.size() || (modes >> type & 1) != 0;
    }

    @Override
    public void writeSilence(Frame frame) {
        frame.copyFrom(silence);
    }

    @Override
    public String name() {
        return best.name();
    }

    @Override
    public int frameSamples() {
        return best.frameSamples();
    }

    @Override
    public int maxFrameBytes() {
        return best.maxFrameBytes();
    }

    @Override
    public int encoderDelaySamples() {
        return best.encoderDelaySamples();
    }

    @Override
    public int decoderDelaySamples() {
        return best.decoderDelaySamples();
    }

    @Override
    public Encoder newEncoder() {
        return best.newEncoder();
    }

    @Override
    public Decoder newDecoder() {
        return best.newDecoder();
    }
}
