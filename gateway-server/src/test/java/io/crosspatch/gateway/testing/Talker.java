package io.crosspatch.gateway.testing;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.patch.Endpoint;
import io.crosspatch.gateway.patch.Marks;
import io.crosspatch.gateway.patch.SpeechInput;
import io.crosspatch.gateway.server.RunningPatch;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A participant on a leg of a running patch, as a radio protocol would add. It keeps the IDs that it is sent. */
public final class Talker implements Endpoint {
    private final RunningPatch patch;
    private final List<Integer> heardTalkers = new CopyOnWriteArrayList<>();
    private final AtomicInteger heardEnds = new AtomicInteger();
    private SpeechInput input;

    Talker(RunningPatch patch, String leg) {
        this.patch = patch;
        patch.loop()
                .await(() -> input =
                        patch.leg(leg).orElseThrow().patchLeg().join(this).input());
    }

    /** Hands over a whole transmission, which the leg's {@code buffer-limit} must have room for. */
    public void say(int id, String alias, short[] speech) {
        say(speech, marks -> {
            marks.talker(id);
            marks.alias(alias);
        });
    }

    public void say(short[] speech, Consumer<SpeechInput> marks) {
        byte[] bytes = Clips.encode("pcmu", speech);
        patch.loop().await(() -> {
            input.begin();
            marks.accept(input);
            for (int at = 0; at < bytes.length; at += 160) {
                input.receiveSamples(input.nextPosition(), bytes, at, Math.min(160, bytes.length - at));
            }
            input.end();
        });
    }

    public List<Integer> heardTalkers() {
        return heardTalkers;
    }

    public int heardEnds() {
        return heardEnds.get();
    }

    @Override
    public Codec codec() {
        return Formats.named("pcmu").codec();
    }

    @Override
    public int framesPerPacket() {
        return 160 / codec().frameSamples();
    }

    @Override
    public void start(Marks marks) {
        heardTalkers.add(marks.talker());
    }

    @Override
    public void send(Frame[] frames) {}

    @Override
    public void end() {
        heardEnds.incrementAndGet();
    }
}
