package io.crosspatch.gateway.patch;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;
import io.crosspatch.rtp.PlayoutBuffer;
import io.crosspatch.rtp.RtpClock;

/** Files packets in a playout buffer, frame by frame, and says which frames the last one filled. */
final class FrameStore {
    private final Codec codec;
    private final LegCounters counters;
    private final PlayoutBuffer<Frame> buffer;
    private final int frameSamples;

    private long nextPosition;
    private long packetIndex;
    private long firstIndex;
    private long endIndex;
    private long wholeEndIndex;

    FrameStore(Codec codec, PatchLeg leg) {
        this.codec = codec;
        counters = leg.counters();
        frameSamples = codec.frameSamples();
        long limitSamples =
                RtpClock.samples(leg.rules().buffering().bufferLimit().toNanos());
        buffer = new PlayoutBuffer<>(Frame.array(codec, (int) (limitSamples / frameSamples)));
    }

    /** Stores those of the frames that are not before {@code notBefore}, and says whether there were any. */
    boolean storeFrames(long position, Frame[] frames, int count, long notBefore) {
        long index = Math.floorDiv(position + frameSamples / 2, frameSamples);
        for (int i = 0; i < count; i++) {
            counters.add(Count.CORRECTED_BITS, frames[i].correctedBits());
        }
        open(index, index + count, index + count, notBefore);
        nextPosition = Math.max(nextPosition, position + (long) count * frameSamples);
        for (index = firstIndex; index < endIndex; index++) {
            buffer.claim(index).copyFrom(frames[(int) (index - packetIndex)]);
        }
        return firstIndex < endIndex;
    }

    /** The same for samples, which may begin and end anywhere in a frame. The rest of a new frame is silent. */
    boolean storeSamples(long position, byte[] bytes, int offset, int length, long notBefore) {
        int width = codec.bytesPerSample();
        long end = position + length / width;
        long wholeEnd = Math.floorDiv(end, frameSamples);
        open(Math.floorDiv(position, frameSamples), -Math.floorDiv(-end, frameSamples), wholeEnd, notBefore);
        nextPosition = Math.max(nextPosition, end);
        for (long index = firstIndex; index < endIndex; index++) {
            Frame frame = buffer.find(index);
            if (frame == null) {
                frame = buffer.claim(index);
                codec.writeSilence(frame);
            }
            long frameStart = index * frameSamples;
            long from = Math.max(position, frameStart);
            long to = Math.min(end, frameStart + frameSamples);
            System.arraycopy(
                    bytes,
                    offset + (int) (from - position) * width,
                    frame.bytes(),
                    (int) (from - frameStart) * width,
                    (int) (to - from) * width);
        }
        return length >= width && firstIndex < endIndex;
    }

    private void open(long packetIndex, long packetEnd, long wholeEnd, long notBefore) {
        this.packetIndex = packetIndex;
        firstIndex = Math.max(packetIndex, Math.max(notBefore, buffer.oldestIndex()));
        endIndex = packetEnd;
        wholeEndIndex = wholeEnd;
        counters.add(Count.FRAMES_RECEIVED, wholeEnd - packetIndex);
        if (firstIndex > packetIndex) {
            counters.drop(Drop.LATE, Math.min(firstIndex, wholeEnd) - packetIndex);
        }
    }

    PlayoutBuffer<Frame> buffer() {
        return buffer;
    }

    long nextPosition() {
        return nextPosition;
    }

    /** The frame with which the last packet began, in time or not. */
    long packetIndex() {
        return packetIndex;
    }

    /** The first frame that it wrote to. */
    long firstIndex() {
        return firstIndex;
    }

    /** The index after the last frame that it wrote to. */
    long endIndex() {
        return endIndex;
    }

    /** The index after the last frame that it completed. */
    long wholeEndIndex() {
        return wholeEndIndex;
    }
}
