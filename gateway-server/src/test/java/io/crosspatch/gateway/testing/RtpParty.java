package io.crosspatch.gateway.testing;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.leg.rtp.RtpEndpoint;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.PatchLeg;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The far end of an RTP leg on a {@link Bench}: it sends at set times, and keeps what it is sent. */
public final class RtpParty {
    private final ManualTime time;
    private final String codec;
    private final PatchLeg leg;
    private final RtpEndpoint endpoint;
    private final List<RtpPacket> heard = new ArrayList<>();
    private final List<Double> heardMillis = new ArrayList<>();
    private Consumer<RtpPacket> onPacket = packet -> {};
    private int transmissions;

    RtpParty(ManualTime time, String codec, Settings settings, PatchLeg leg) {
        this.time = time;
        this.codec = codec;
        this.leg = leg;
        endpoint = new RtpEndpoint(settings, leg, new Random(), new PacketSink() {
            @Override
            public ByteBuf newPacket() {
                return Unpooled.buffer();
            }

            @Override
            public void send(ByteBuf packet) {
                heard.add(RtpPacket.parse(ByteBufUtil.getBytes(packet)));
                heardMillis.add(time.millis());
                onPacket.accept(heard.get(heard.size() - 1));
            }
        });
    }

    /** The packets of a transmission in this leg's codec, each time from a new source. */
    public List<RtpPacket> packets(short[] speech) {
        int source = transmissions++;
        List<RtpPacket> packets = Wire.packets(codec, Clips.encode(codec, speech));
        packets.replaceAll(packet -> packet.shifted(0, 0, source));
        return packets;
    }

    /** Sends speech evenly from this time on, and returns the packets. */
    public List<RtpPacket> talk(double fromMillis, short[] speech) {
        List<RtpPacket> packets = packets(speech);
        send(fromMillis, Wire.packetMillis(codec), packets);
        return packets;
    }

    /** Sends packets evenly; a null is one that is lost. */
    public void send(double fromMillis, double periodMillis, List<RtpPacket> packets) {
        for (int i = 0; i < packets.size(); i++) {
            if (packets.get(i) != null) {
                send(fromMillis + i * periodMillis, packets.get(i).bytes());
            }
        }
    }

    public void send(double atMillis, byte[] datagram) {
        time.at(atMillis, () -> endpoint.receive(Unpooled.wrappedBuffer(datagram)));
    }

    public void onPacket(Consumer<RtpPacket> action) {
        onPacket = action;
    }

    public List<RtpPacket> heard() {
        return heard;
    }

    public List<Double> heardMillis() {
        return heardMillis;
    }

    /** The times between one packet and the next. */
    public List<Double> gapsMillis() {
        return IntStream.range(1, heard.size())
                .mapToObj(i -> Math.round((heardMillis.get(i) - heardMillis.get(i - 1)) * 1000) / 1000.0)
                .toList();
    }

    /** What was heard, split at the markers. */
    public List<List<RtpPacket>> transmissions() {
        List<List<RtpPacket>> all = new ArrayList<>();
        for (RtpPacket packet : heard) {
            if (packet.marker()) {
                all.add(new ArrayList<>());
            }
            all.get(all.size() - 1).add(packet);
        }
        return all;
    }

    /** All that was heard, as a file of this leg's format. */
    public byte[] file() {
        return Wire.file(codec, heard);
    }

    public short[] speech() {
        return Clips.decode(codec, file());
    }

    public PatchLeg leg() {
        return leg;
    }

    public LegCounters counters() {
        return leg.counters();
    }

    public RtpEndpoint endpoint() {
        return endpoint;
    }
}
