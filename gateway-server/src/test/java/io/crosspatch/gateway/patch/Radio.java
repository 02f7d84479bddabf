package io.crosspatch.gateway.patch;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.ManualTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/** A P25 network whose protocol marks starts, ends and talkers, as plain RTP cannot. */
class Radio implements Endpoint {
    static final Codec IMBE = Formats.named("imbe").codec();
    static final List<Frame> SPEECH = Streams.encode(IMBE, Clips.speech(7000));

    /** One transmission as it was heard. */
    static final class Heard {
        final List<String> frames = new ArrayList<>();
        final List<Integer> talkers = new ArrayList<>();
        boolean emergency;
        double startMillis;
        double firstFrameMillis;
        double endMillis = Double.NaN;
    }

    final List<Heard> heard = new ArrayList<>();
    final ManualTime time;
    final PatchLeg leg;
    final Participant participant;
    int refusals;

    Radio(Bench bench, String... legSettings) {
        time = bench.time();
        leg = bench.leg(legSettings);
        participant = leg.join(this);
    }

    static List<String> bits(List<Frame> frames) {
        return frames.stream().map(Radio::bits).toList();
    }

    static String bits(Frame frame) {
        return HexFormat.of().formatHex(frame.bytes(), 0, frame.length());
    }

    static String silence() {
        Frame frame = new Frame(IMBE);
        IMBE.writeSilence(frame);
        return bits(frame);
    }

    void at(double millis, Consumer<SpeechInput> action) {
        time.at(millis, () -> action.accept(participant.input()));
    }

    /** A whole transmission, with its start, talker and end. */
    void talk(double fromMillis, int talker, List<Frame> frames) {
        key(fromMillis, talker);
        stream(fromMillis + 0.01, frames);
        at(fromMillis + 20.0 * frames.size() + 0.005, SpeechInput::end);
    }

    void key(double atMillis, int talker) {
        at(atMillis, input -> {
            input.begin();
            input.talker(talker);
        });
    }

    /** Frames alone, evenly. */
    void stream(double fromMillis, List<Frame> frames) {
        for (int i = 0; i < frames.size(); i++) {
            Frame[] packet = {frames.get(i)};
            at(fromMillis + 20.0 * i, input -> input.receive(input.nextPosition(), packet, 1));
        }
    }

    long endings(Ending why) {
        return leg.counters().get(why);
    }

    Heard last() {
        return heard.get(heard.size() - 1);
    }

    @Override
    public Codec codec() {
        return IMBE;
    }

    @Override
    public int framesPerPacket() {
        return 1;
    }

    @Override
    public void start(Marks marks) {
        heard.add(new Heard());
        last().startMillis = time.millis();
        update(marks);
    }

    @Override
    public void update(Marks marks) {
        last().talkers.add(marks.talker());
        last().emergency = marks.emergency();
    }

    @Override
    public void send(Frame[] frames) {
        if (last().frames.isEmpty()) {
            last().firstFrameMillis = time.millis();
        }
        last().frames.addAll(bits(List.of(frames)));
    }

    @Override
    public void end() {
        last().endMillis = time.millis();
    }

    @Override
    public void refused() {
        refusals++;
    }
}
