package io.crosspatch.gateway.leg.testing;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.LinkState;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.Wire;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;

/** The peer of a leg on a {@link Bench}. It writes and reads its protocol without the code under test. */
public abstract class FarEnd {
    /** What a talker's network says of a transmission. */
    public enum Flag {
        NONE,
        EMERGENCY,
        ENCRYPTED
    }

    /** The packets of one transmission. The lists may be changed, and a null is a packet that is lost. */
    public record Script(List<String> start, List<String> voice, List<String> end) {
        public Script {
            start = new ArrayList<>(start);
            voice = new ArrayList<>(voice);
            end = new ArrayList<>(end);
        }

        public List<String> all() {
            return List.of(start, voice, end).stream().flatMap(List::stream).toList();
        }
    }

    static {
        // Hours of manual time make thousands of lines.
        ((Logger) LoggerFactory.getLogger(LinkState.class)).setLevel(Level.OFF);
    }

    public final ManualTime time;
    public final Settings settings;
    public final PatchLeg leg;
    public final Recorder sent;

    private final String format;
    private final List<Call> calls = new ArrayList<>();

    protected FarEnd(Bench bench, String format, String keys, String... moreKeys) {
        this.format = format;
        time = bench.time();
        settings = settings(keys + ", " + String.join(", ", moreKeys));
        leg = new PatchLeg(bench.patch(), "leg", LegKeys.rules(settings), new LegCounters());
        sent = new Recorder(time);
        sent.onPacket(this::hear);
    }

    /** Reads the keys of a leg, such as "protocol: usrp, listen: 1, peer: 2". */
    public static Settings settings(String keys) {
        try {
            return GatewayConfig.parse("patches: [{name: p, legs: [{name: leg, " + keys + "}]}]")
                    .legs()
                    .get(0);
        } catch (ConfigException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** The file format of its speech. */
    public final String format() {
        return format;
    }

    public final int packetMillis() {
        return Wire.packetMillis(format);
    }

    public abstract Script script(int talker, Flag flag, List<String> speech);

    /** Packets of the protocol that are not speech. */
    public abstract List<String> housekeeping();

    /** Hands the leg a packet now. */
    public abstract void deliver(ByteBuf packet);

    /** Closes the leg. */
    public abstract void close();

    /** Reads a packet from the leg into {@link #call()}. */
    protected abstract void hear(String packet);

    /** Speech from this far into the clip, cut into packets. */
    public final List<String> speech(int fromMillis, int millis) {
        String all = Capture.hex(Clips.encode(format(), Clips.speech(fromMillis, millis)));
        int size = all.length() / (millis / packetMillis());
        List<String> packets = new ArrayList<>();
        for (int at = 0; at < all.length(); at += size) {
            packets.add(all.substring(at, at + size));
        }
        return packets;
    }

    public final void talk(double fromMillis, int talker, Flag flag, List<String> speech) {
        send(fromMillis, script(talker, flag, speech));
    }

    /** Sends a transmission evenly. */
    public final void send(double fromMillis, Script script) {
        send(fromMillis, script.start());
        for (int i = 0; i < script.voice().size(); i++) {
            if (script.voice().get(i) != null) {
                send(fromMillis + 0.1 + i * packetMillis(), script.voice().get(i));
            }
        }
        send(fromMillis + script.voice().size() * packetMillis(), script.end());
    }

    /** Sends packets in one burst. */
    public final void send(double atMillis, List<String> packets) {
        time.at(atMillis, () -> packets.forEach(packet -> deliver(Capture.buffer(packet))));
    }

    public final void send(double atMillis, String packet) {
        send(atMillis, List.of(packet));
    }

    /** Sends packets at the times at which they were captured, from now on. */
    public final void replay(List<Capture.Packet> packets) {
        for (int i = 0; i < packets.size(); i++) {
            // Timers that are due together run in any order.
            send(
                    time.millis() + packets.get(i).millis() + i / 1e5,
                    packets.get(i).hex());
        }
    }

    public final List<Call> calls() {
        return calls;
    }

    public final LegCounters counters() {
        return leg.counters();
    }

    protected final boolean isInCall() {
        return !calls.isEmpty() && !calls.get(calls.size() - 1).ended;
    }

    /** The call that is being heard, begun if there is none. */
    protected final Call call() {
        if (!isInCall()) {
            calls.add(new Call());
        }
        return calls.get(calls.size() - 1);
    }

    protected final void hearSpeech(String speech) {
        call().speech.add(speech);
        call().millis.add(time.millis());
    }

    protected final void hearEnd() {
        call().endMillis = time.millis();
        call().ended = true;
    }
}
