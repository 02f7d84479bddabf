package io.crosspatch.gateway.leg.usrp;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.patch.Endpoint;
import io.crosspatch.gateway.patch.Marks;
import io.netty.buffer.ByteBuf;

/** Sends each transmission as metadata, keyed voice, and a bare header that is not keyed. */
final class UsrpEndpoint implements Endpoint {
    private static final int MAX_TALKGROUP = 0xFF_FFFF;

    private final PacketSink sink;
    private final boolean sendsMetadata;
    private final int fixedTalkgroup;
    private final String fallbackCallsign;

    private int sequence;
    private int namedTalker;

    UsrpEndpoint(Settings settings, PacketSink sink) {
        this.sink = sink;
        sendsMetadata = settings.get(UsrpProtocol.METADATA);
        fixedTalkgroup = settings.find(UsrpProtocol.TALKGROUP).orElse(Marks.UNKNOWN);
        fallbackCallsign = settings.find(UsrpProtocol.CALLSIGN).orElse("");
    }

    @Override
    public Codec codec() {
        return UsrpReader.FORMAT.codec();
    }

    @Override
    public int framesPerPacket() {
        return UsrpHeader.PACKET_SAMPLES / codec().frameSamples();
    }

    @Override
    public boolean needsTalkerAtStart() {
        return sendsMetadata;
    }

    @Override
    public void start(Marks marks) {
        namedTalker = Marks.UNKNOWN;
        update(marks);
    }

    @Override
    public void update(Marks marks) {
        if (sendsMetadata && marks.talker() != namedTalker) {
            namedTalker = marks.talker();
            int wanted = fixedTalkgroup != Marks.UNKNOWN ? fixedTalkgroup : marks.talkgroup();
            int talkgroup = wanted > 0 && wanted <= MAX_TALKGROUP ? wanted : Marks.UNKNOWN;
            String callsign = Metadata.fitsCallsign(marks.alias()) ? marks.alias() : fallbackCallsign;
            sink.send(Metadata.write(newPacket(false, UsrpHeader.TEXT), namedTalker, talkgroup, callsign));
        }
    }

    @Override
    public void send(Frame[] frames) {
        ByteBuf packet = newPacket(true, UsrpHeader.VOICE);
        for (Frame frame : frames) {
            packet.writeBytes(frame.bytes(), 0, frame.length());
        }
        sink.send(packet);
    }

    @Override
    public void end() {
        sink.send(newPacket(false, UsrpHeader.VOICE));
    }

    private ByteBuf newPacket(boolean keyed, int type) {
        return UsrpHeader.write(sink.newPacket(), sequence++, keyed, type);
    }
}
