package io.crosspatch.gateway.leg.testing;

import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.testing.ManualTime;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Keeps what a leg sends. */
public final class Recorder implements PacketSink {
    public final List<String> packets = new ArrayList<>();
    public final List<Double> millis = new ArrayList<>();

    private final ManualTime time;
    private Consumer<String> onPacket = packet -> {};

    public Recorder(ManualTime time) {
        this.time = time;
    }

    public void onPacket(Consumer<String> action) {
        onPacket = action;
    }

    /** When the packets that begin with these bytes were sent. */
    public List<Integer> millisOf(String prefix) {
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < packets.size(); i++) {
            if (packets.get(i).startsWith(prefix)) {
                found.add((int) Math.round(millis.get(i)));
            }
        }
        return found;
    }

    @Override
    public ByteBuf newPacket() {
        return Unpooled.buffer();
    }

    @Override
    public void send(ByteBuf packet) {
        packets.add(ByteBufUtil.hexDump(packet));
        millis.add(time.millis());
        onPacket.accept(packets.get(packets.size() - 1));
    }
}
