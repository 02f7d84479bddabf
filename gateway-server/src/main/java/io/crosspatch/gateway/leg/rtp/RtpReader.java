package io.crosspatch.gateway.leg.rtp;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.gateway.net.UdpSocket;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.SpeechInput;
import io.crosspatch.rtp.DigitReader;
import io.crosspatch.rtp.RtpHeader;
import io.crosspatch.rtp.SequenceTracker;
import io.crosspatch.rtp.SequenceTracker.Verdict;
import io.crosspatch.rtp.Timeline;
import io.crosspatch.rtp.payload.Blocks;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;

/** The receive path of one RTP stream, from datagram to frames and digits. What it cannot use, it counts. */
public final class RtpReader {
    /** The payload type of telephone events, where there are none. */
    public static final int NO_DIGITS = -1;

    /** RFC 3389. */
    private static final int COMFORT_NOISE_TYPE = 13;
    /** After this long, a channel decoder's error rate is that of some earlier talker. */
    private static final long FRAMER_MEMORY_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    private final RtpFormat format;
    private final int digitType;
    private final SpeechInput input;
    private final LegCounters counters;
    private final IntPredicate isOwnStream;

    private final RtpHeader header = new RtpHeader();
    private final SequenceTracker sequence = new SequenceTracker();
    private final Timeline timeline = new Timeline();
    private final DigitReader digits = new DigitReader();
    private final Blocks blocks = new Blocks();
    private final ByteBuf onProbation =
            Unpooled.wrappedBuffer(new byte[UdpSocket.MAX_DATAGRAM_BYTES]).clear();
    private final Framer framer;
    private final Frame[] frames;
    private final Frame[] blockFrames;

    private boolean lastHadMarker;
    private long lastSpeechNanos;

    /** Streams whose SSRC passes {@code isOwnStream} are our own output, come back. */
    public RtpReader(
            RtpFormat format, int digitType, SpeechInput input, LegCounters counters, IntPredicate isOwnStream) {
        this.format = format;
        this.digitType = digitType;
        this.input = input;
        this.counters = counters;
        this.isOwnStream = isOwnStream;
        framer = format.format().newFramer();
        frames = Frame.array(format.codec(), format.codec().bytesPerSample() == 0 ? Blocks.MAX_COUNT : 0);
        blockFrames = new Frame[format.format().framesPerBlock()];
    }

    /** Reads a datagram from a permitted sender, and says whether it belonged to the stream. */
    public boolean read(ByteBuf datagram, long nowNanos) {
        if (datagram.readableBytes() > onProbation.capacity() || !header.tryWrap(datagram)) {
            return drop(Drop.MALFORMED);
        }
        if (isLooped()) {
            return drop(Drop.LOOP);
        }
        if (header.payloadType() == format.payloadType()) {
            return unpack(datagram) ? readSpeech(datagram, nowNanos) : drop(Drop.MALFORMED);
        }
        if (header.payloadType() == digitType) {
            return header.payloadLength() >= DigitReader.PAYLOAD_BYTES
                    ? readDigit(datagram, nowNanos)
                    : drop(Drop.MALFORMED);
        }
        return header.payloadType() == COMFORT_NOISE_TYPE ? trackOther(nowNanos) : drop(Drop.PAYLOAD_TYPE);
    }

    /** RFC 3550 §8.2: a mixer names the streams that it mixed. */
    private boolean isLooped() {
        boolean looped = !sequence.follows(header.ssrc()) && isOwnStream.test(header.ssrc());
        for (int i = 0; i < header.csrcCount(); i++) {
            looped |= isOwnStream.test(header.csrc(i));
        }
        return looped;
    }

    private boolean unpack(ByteBuf datagram) {
        blocks.clear();
        return header.payloadLength() > 0
                && format.payload().unpack(datagram, header.payloadOffset(), header.payloadLength(), blocks)
                && blocks.count() * blockFrames.length <= Blocks.MAX_COUNT;
    }

    private boolean readSpeech(ByteBuf datagram, long nowNanos) {
        Verdict verdict = track(nowNanos);
        if (verdict == Verdict.DUPLICATE) {
            return drop(Drop.DUPLICATE);
        }
        if (verdict == Verdict.CONFIRMED) {
            reread(onProbation, nowNanos);
            onProbation.clear();
            reread(datagram, nowNanos);
            return true;
        }
        if (onProbation.isReadable()) {
            counters.drop(Drop.OTHER_STREAM);
            onProbation.clear();
        }
        if (verdict == Verdict.ON_PROBATION) {
            onProbation.writeBytes(datagram, datagram.readerIndex(), datagram.readableBytes());
            return false;
        }
        deliver(verdict != Verdict.REORDERED, nowNanos);
        return true;
    }

    private void reread(ByteBuf datagram, long nowNanos) {
        if (header.tryWrap(datagram) && unpack(datagram)) {
            deliver(true, nowNanos);
        }
    }

    private void deliver(boolean newest, long nowNanos) {
        Codec codec = format.codec();
        int frameCount = blocks.count() * blockFrames.length;
        int samples = codec.bytesPerSample() == 0
                ? frameCount * codec.frameSamples()
                : blocks.size() / codec.bytesPerSample();
        long position = newest
                ? timeline.placeNext(header.timestamp(), samples, sequence.skipped(), nowNanos)
                : timeline.placeReordered(header.timestamp());
        if (position == Timeline.NOWHERE) {
            counters.drop(Drop.LATE);
            return;
        }
        if (newest) {
            noticeStart(nowNanos);
        }
        if (codec.bytesPerSample() == 0) {
            unframe();
            input.receive(position, frames, frameCount);
        } else {
            input.receiveSamples(position, blocks.bytes(), 0, blocks.size());
        }
    }

    private void noticeStart(long nowNanos) {
        // Some senders, FFmpeg's AMR among them, set the marker on every packet.
        boolean starts = header.marker() && !(lastHadMarker && timeline.isContinuous());
        if (starts || nowNanos - lastSpeechNanos > FRAMER_MEMORY_NANOS) {
            framer.reset();
        }
        if (starts) {
            input.begin();
        }
        lastHadMarker = header.marker();
        lastSpeechNanos = nowNanos;
    }

    private void unframe() {
        for (int block = 0; block < blocks.count(); block++) {
            System.arraycopy(frames, block * blockFrames.length, blockFrames, 0, blockFrames.length);
            framer.unpack(blocks.bytes(), blocks.offset(block), blockFrames);
            if (blocks.isBad(block)) {
                blockFrames[0].markDamaged();
            }
        }
    }

    private boolean readDigit(ByteBuf datagram, long nowNanos) {
        char digit = digits.read(header, datagram, nowNanos);
        if (digit != DigitReader.NONE) {
            input.digit(digit);
        }
        return trackOther(nowNanos);
    }

    /** Packets that are not speech use up sequence numbers, which must not count as loss. They start no stream. */
    private boolean trackOther(long nowNanos) {
        return sequence.follows(header.ssrc()) && track(nowNanos) != Verdict.ON_PROBATION;
    }

    private Verdict track(long nowNanos) {
        Verdict verdict = sequence.accept(header, nowNanos);
        if (verdict == Verdict.RESTARTED || verdict == Verdict.CONFIRMED) {
            timeline.restart();
        }
        return verdict;
    }

    private boolean drop(Drop why) {
        counters.drop(why);
        return false;
    }

    public SequenceTracker sequence() {
        return sequence;
    }

    public Timeline timeline() {
        return timeline;
    }
}
