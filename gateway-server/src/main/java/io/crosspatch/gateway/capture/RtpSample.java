package io.crosspatch.gateway.capture;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.gateway.file.Tally;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.rtp.RtpHeader;
import io.crosspatch.rtp.payload.Blocks;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;

/** The first packets of what may be an RTP stream, against which formats are tried. */
final class RtpSample {
    private record Packet(int sequence, int timestamp, ByteBuf payload) {}

    private static final int MAX_PACKETS = 50;
    private static final int MAX_BYTES = 8192;
    private static final int MAX_PAYLOAD_BYTES = 2048;

    private final List<Packet> packets = new ArrayList<>();
    private int bytes;

    void add(ByteBuf datagram) {
        RtpHeader header = new RtpHeader();
        if (packets.size() == MAX_PACKETS || bytes > MAX_BYTES || !header.tryWrap(datagram)) {
            return;
        }
        int length = header.payloadLength();
        if (length > 0 && length <= MAX_PAYLOAD_BYTES) {
            ByteBuf payload = Unpooled.wrappedBuffer(ByteBufUtil.getBytes(datagram, header.payloadOffset(), length));
            packets.add(new Packet(header.sequenceNumber(), header.timestamp(), payload));
            int first = packets.get(0).sequence();
            packets.sort(Comparator.comparingInt(packet -> (short) (packet.sequence() - first)));
            bytes += length;
        }
    }

    /** A quarter of all datagrams begin as RTP does, but they do not count up. Nor do a keypad digit's timestamps. */
    boolean isStream() {
        return neighbours((packet, next) -> next.timestamp() - packet.timestamp() > 0) >= 2;
    }

    int size() {
        return packets.size();
    }

    boolean hasOnlyPayloadsOf(int length) {
        return packets.stream().allMatch(packet -> packet.payload().readableBytes() == length);
    }

    /** Whether most payloads are whole blocks of a format, and last as long as the timestamps say. */
    boolean fits(RtpFormat format, int trailerBytes) {
        int fitting = neighbours((packet, next) ->
                samples(format, packet.payload(), trailerBytes) == (long) (next.timestamp() - packet.timestamp()));
        return 2 * fitting > neighbours((packet, next) -> true);
    }

    /** What a format's own checks and channel code make of the payloads. A waveform has neither. */
    Tally trial(RtpFormat candidate) {
        Format format = candidate.format();
        Framer framer = format.newFramer();
        Frame[] frames = Frame.array(format.codec(), format.framesPerBlock());
        Tally tally = new Tally();
        for (Packet packet : format.codec().bytesPerSample() == 0 ? packets : List.<Packet>of()) {
            Blocks blocks = unpack(candidate, packet.payload(), 0);
            for (int block = 0; block < blocks.count(); block++) {
                framer.unpack(blocks.bytes(), blocks.offset(block), frames);
                for (Frame frame : frames) {
                    tally.count(format.codec(), frame);
                }
            }
        }
        return tally;
    }

    /** Counts the packets whose successor is here too, and with which they pass a test. */
    private int neighbours(BiPredicate<Packet, Packet> test) {
        int count = 0;
        for (int i = 1; i < packets.size(); i++) {
            Packet packet = packets.get(i - 1);
            Packet next = packets.get(i);
            count += (short) (next.sequence() - packet.sequence()) == 1 && test.test(packet, next) ? 1 : 0;
        }
        return count;
    }

    /** The samples in a payload, or a number that no timestamp step equals. */
    private static long samples(RtpFormat format, ByteBuf payload, int trailerBytes) {
        Blocks blocks = unpack(format, payload, trailerBytes);
        Codec codec = format.codec();
        if (blocks.count() == 0) {
            return Long.MIN_VALUE;
        }
        return codec.bytesPerSample() > 0
                ? blocks.size() / codec.bytesPerSample()
                : (long) blocks.count() * format.format().framesPerBlock() * codec.frameSamples();
    }

    private static Blocks unpack(RtpFormat format, ByteBuf payload, int trailerBytes) {
        Blocks blocks = new Blocks();
        int length = payload.readableBytes() - trailerBytes;
        if (length <= 0 || !format.payload().unpack(payload, 0, length, blocks)) {
            blocks.clear();
        }
        return blocks;
    }
}
