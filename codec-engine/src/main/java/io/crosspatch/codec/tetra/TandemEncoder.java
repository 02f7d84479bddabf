package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.LOOK_AHEAD;
import static io.crosspatch.codec.tetra.Sizes.ORDER;

import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Encodes speech that has already been through a vocoder. Its frames are standard, but not those that the standard's
 * encoder would choose: it searches far less, and chooses by measures that suit such speech better.
 *
 * <p>It holds only what a stream carries from frame to frame. The streams of a thread share one {@link TandemSearch},
 * whose working storage thus stays in the processor's cache.
 */
final class TandemEncoder implements Encoder {
    private static final Map<Class<?>, ThreadLocal<TandemSearch>> SEARCHES_BY_KERNELS = new ConcurrentHashMap<>();

    /** At half its level: the filters' history, and the look-ahead. */
    final int[] lastSpeech = new int[ORDER + LOOK_AHEAD];

    final int[] lastAtHalfRate = new int[RoughPitch.MAX_LAG];

    /** What the excitation has missed of the residual. */
    final int[] lastError = new int[ShortWeighting.TAPS];

    final Envelope envelope = new Envelope();
    final Excitation excitation;

    private final ThreadLocal<TandemSearch> searches;

    TandemEncoder(Kernels kernels) {
        excitation = new Excitation(kernels, kernels.newCorrelator(AdaptiveCodebook.MAX_CORRELATED));
        searches = SEARCHES_BY_KERNELS.computeIfAbsent(
                kernels.getClass(), unused -> ThreadLocal.withInitial(() -> new TandemSearch(kernels)));
        searches.get(); // Now, rather than with the first frame.
    }

    @Override
    public void encode(short[] input, int offset, Frame frame) {
        searches.get().encode(this, input, offset).write(frame.bytes());
        frame.setGood(Tetra.FRAME_BYTES);
    }

    @Override
    public void reset() {
        Arrays.fill(lastSpeech, 0);
        Arrays.fill(lastAtHalfRate, 0);
        Arrays.fill(lastError, 0);
        envelope.reset();
        excitation.reset();
    }
}
