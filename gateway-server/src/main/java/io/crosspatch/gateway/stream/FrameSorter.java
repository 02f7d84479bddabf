package io.crosspatch.gateway.stream;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Sorts the pieces of a transmission by position, and hands them on as frames, with lost ones in the gaps. */
final class FrameSorter {
    /** A vocoder's frame, or any number of a waveform's samples. */
    private record Piece(int samples, Runnable release) {}

    /** A missing piece is given up when this much has come after it. */
    private static final int REORDER_SAMPLES = Codec.SAMPLE_RATE;

    private static final int MAX_WAITING = 256;

    private final Codec codec;
    private final Consumer<Frame> sink;
    private final NavigableMap<Long, Piece> waiting = new TreeMap<>();
    private final Frame lost;
    private final Frame silence;
    /** A waveform's frame that is being filled. */
    private final Frame partial;

    private int partialBytes;
    private boolean startsAtNext;
    private boolean releasing;
    private long releasedPosition = Long.MIN_VALUE;
    private long endPosition;

    FrameSorter(Codec codec, Consumer<Frame> sink) {
        this.codec = codec;
        this.sink = sink;
        lost = new Frame(codec);
        partial = new Frame(codec);
        silence = new Frame(codec);
        codec.writeSilence(silence);
    }

    /** Says that no piece will come from before the next one, which then need not wait. */
    void startAtNext() {
        startsAtNext = true;
    }

    boolean isEmpty() {
        return !releasing && waiting.isEmpty();
    }

    boolean isTooLate(long position) {
        return position < releasedPosition;
    }

    long endPosition() {
        return endPosition;
    }

    void add(long position, Frame frame) {
        Frame copy = new Frame(codec);
        copy.copyFrom(frame);
        add(position, new Piece(codec.frameSamples(), () -> sink.accept(copy)));
    }

    void add(long position, byte[] samples) {
        add(position, new Piece(samples.length / codec.bytesPerSample(), () -> append(samples, samples.length)));
    }

    /** Hands on all that is waiting, and is then ready for another transmission. */
    void finish() {
        while (!waiting.isEmpty()) {
            releaseOldest();
        }
        endPartial();
        releasing = false;
        startsAtNext = false;
    }

    private void add(long position, Piece piece) {
        waiting.putIfAbsent(position, piece);
        endPosition = Math.max(endPosition, position + piece.samples());
        while (!waiting.isEmpty() && isDue(waiting.firstKey())) {
            releaseOldest();
        }
    }

    private boolean isDue(long position) {
        boolean follows = releasing ? position <= releasedPosition : startsAtNext;
        return follows || endPosition - position > REORDER_SAMPLES || waiting.size() > MAX_WAITING;
    }

    private void releaseOldest() {
        Map.Entry<Long, Piece> oldest = waiting.pollFirstEntry();
        if (isTooLate(oldest.getKey())) {
            return;
        }
        if (releasing) {
            fillGap(oldest.getKey() - releasedPosition);
        }
        releasing = true;
        releasedPosition = oldest.getKey() + oldest.getValue().samples();
        oldest.getValue().release().run();
    }

    /** A waveform's gap may begin and end within frames, whose missing samples are then silent. */
    private void fillGap(long samples) {
        int sampleBytes = codec.bytesPerSample();
        long left = samples;
        for (; left > 0 && partialBytes > 0; left--) {
            append(silence.bytes(), sampleBytes);
        }
        for (; left >= codec.frameSamples(); left -= codec.frameSamples()) {
            sink.accept(lost);
        }
        append(silence.bytes(), (int) left * sampleBytes);
    }

    private void append(byte[] samples, int length) {
        for (int i = 0; i < length; i++) {
            partial.bytes()[partialBytes++] = samples[i];
            if (partialBytes == codec.maxFrameBytes()) {
                endPartial();
            }
        }
    }

    private void endPartial() {
        if (partialBytes > 0) {
            partial.setGood(partialBytes);
            partialBytes = 0;
            sink.accept(partial);
        }
    }
}
