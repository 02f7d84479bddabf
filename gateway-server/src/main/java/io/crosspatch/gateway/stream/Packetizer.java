package io.crosspatch.gateway.stream;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Transcoder;
import io.crosspatch.gateway.file.Transmission;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.leg.rtp.RtpWriter;
import io.crosspatch.rtp.RtpClock;
import io.crosspatch.rtp.RtpSource;
import io.crosspatch.rtp.payload.Blocks;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.SplittableRandom;

/** Turns the transmissions of files into the packets of one RTP stream, each with the time at which it is due. */
final class Packetizer {
    private final RtpFormat wire;
    private final BitErrors bitErrors;
    private final TimedSink sink;
    private final RtpWriter writer;
    private final Blocks blocks = new Blocks();
    private final ByteBuf packet = Unpooled.buffer();

    private int blockedSamples;
    private long dueNanos;
    private long samples;
    private long packets;

    Packetizer(RtpFormat wire, BitErrors bitErrors, TimedSink sink) {
        this.wire = wire;
        this.bitErrors = bitErrors;
        this.sink = sink;
        // Not seeded: a receiver would take a second run with the same SSRC and numbers for duplicates.
        writer = new RtpWriter(wire, new RtpSource(new SplittableRandom(), 0));
    }

    void write(Transmission transmission) {
        writer.start();
        Format from = transmission.format();
        if (from.equals(wire.format()) && transmission.hasBlocks()) {
            transmission.copyBlocks((block, offset, length) -> add(block, offset, length, false));
        } else {
            transcode(transmission);
        }
        endPacket();
    }

    void pause(Duration pause) {
        dueNanos += pause.toNanos();
    }

    long samples() {
        return samples;
    }

    long packets() {
        return packets;
    }

    private void transcode(Transmission transmission) {
        Codec from = transmission.format().codec();
        Frame frame = new Frame(from);
        boolean passesBits = from.name().equals(wire.codec().name());
        Transcoder transcoder = new Transcoder(
                transmission.format(),
                wire.format(),
                (block, offset, length) -> add(block, offset, length, passesBits && frame.isBad()));
        GapFiller gaps = new GapFiller(from, wire.codec());
        while (transmission.read(frame)) {
            gaps.fill(frame);
            transcoder.write(frame);
        }
        int lookAhead =
                passesBits ? 0 : from.decoderDelaySamples() + wire.codec().encoderDelaySamples();
        for (int pushed = 0; pushed < lookAhead; pushed += from.frameSamples()) {
            from.writeSilence(frame);
            transcoder.write(frame);
        }
        transcoder.finish();
    }

    private void add(byte[] block, int offset, int length, boolean bad) {
        int at = blocks.add(length, bad);
        System.arraycopy(block, offset, blocks.bytes(), at, length);
        bitErrors.damage(blocks.bytes(), at, length);
        Codec codec = wire.codec();
        blockedSamples += codec.bytesPerSample() > 0
                ? length / codec.bytesPerSample()
                : wire.format().framesPerBlock() * codec.frameSamples();
        if (blockedSamples >= wire.packetSamples()) {
            endPacket();
        }
    }

    private void endPacket() {
        if (blockedSamples == 0) {
            return;
        }
        writer.write(blocks, blockedSamples, packet.clear(), dueNanos);
        sink.accept(dueNanos, ByteBufUtil.getBytes(packet));
        dueNanos += RtpClock.nanos(blockedSamples);
        samples += blockedSamples;
        packets++;
        blockedSamples = 0;
        blocks.clear();
    }
}
