package io.crosspatch.gateway.patch;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.leg.rtp.RtpReader;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.ManualTime;
import io.crosspatch.gateway.testing.RtpPacket;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A seeded day in the life of a patch, on a bad network, in which some things must always hold. */
class SimulationTest {
    private static final int TRANSMISSIONS = 100_000;
    private static final Codec L16 = Formats.named("l16").codec();
    private static final int FRAME_BYTES = 160;
    /** Waiting out another talker's tail, hang time and guard time, and then a listener's own queue. */
    private static final int MAX_DELAY_MILLIS = 2500;

    private final Random random = new Random(Long.getLong("simulation.seed", 2026));
    private final Bench bench = new Bench("talk-timeout: 2s");
    private final ManualTime time = bench.time();
    private final List<Party> parties = new ArrayList<>();
    private final List<String> violations = new ArrayList<>();
    private Transmission onAir;

    @Test
    void oneTalkerAtATimeEveryStartHasItsEndAndNothingPilesUp() {
        parties.add(new Party(Keying.PACKETS, 2));
        parties.add(new Party(Keying.PACKETS, 6, "hold-back: 200ms", "end-timeout: 200ms"));
        parties.add(new Party(Keying.PACKETS, 3, "priority: 1", "guard-time: 0", "end-timeout: 100ms"));
        parties.add(new Party(Keying.VOICE, 2, "voice-hang: 200ms"));
        bench.patch().addObserver(new FloorWatcher());

        for (int n = 0; n < TRANSMISSIONS && violations.isEmpty(); n++) {
            parties.get(random.nextInt(parties.size())).talk();
            time.advance(random.nextInt(3) == 0 ? random.nextInt(200) : random.nextInt(2000));
            if (random.nextInt(300) == 0) {
                parties.get(random.nextInt(parties.size())).rejoin();
            }
        }
        time.advance(10_000);

        assertThat(violations).isEmpty();
        assertThat(time.isIdle()).as("no timer is left").isTrue();
        assertThat(onAir).isNull();
        assertThat(parties).allMatch(party -> !party.hearing && party.starts > TRANSMISSIONS / 4);
        assertThat(parties).allMatch(party -> party.leg.counters().get(Count.FAULTS) == 0);
        assertThat(Stream.of(Ending.values())
                        .filter(why -> parties.stream()
                                .allMatch(party -> party.leg.counters().get(why) == 0)))
                .as("endings that the simulation never reached")
                .isSubsetOf(Ending.MUTED, Ending.OVERLOAD);
    }

    private void check(boolean holds, String rule) {
        if (!holds) {
            violations.add(rule + " at " + time.millis() + " ms");
        }
    }

    private final class FloorWatcher implements PatchObserver {
        @Override
        public void started(Transmission transmission) {
            check(onAir == null, "two talkers have the floor");
            onAir = transmission;
        }

        @Override
        public void heard(short[] speech, int samples) {
            check(onAir != null && !onAir.marks().encrypted(), "speech that should not be heard");
        }

        @Override
        public void ended(Transmission transmission) {
            onAir = transmission == onAir ? null : onAir;
        }
    }

    /** Talks in frames that say who spoke them and when, and checks those that it hears. */
    private final class Party implements Endpoint {
        private final int number = parties.size();
        private final Keying keying;
        private final int packetFrames;
        private final PatchLeg leg;
        private Participant participant;
        private RtpReader reader;

        private int ssrc;
        private int sequence;
        private int timestampOffset;
        private double busyUntilMillis;

        private boolean hearing;
        private int starts;
        private int heardParty;

        Party(Keying keying, int packetFrames, String... settings) {
            this.keying = keying;
            this.packetFrames = packetFrames;
            leg = bench.leg(settings);
            rejoin();
        }

        void rejoin() {
            if (participant != null) {
                participant.leave();
                check(!hearing, "no end on leaving");
            }
            participant = leg.join(this);
            reader = new RtpReader(
                    RtpFormat.of(Formats.named("l16")),
                    RtpReader.NO_DIGITS,
                    participant.input(),
                    leg.counters(),
                    ssrc -> false);
        }

        void talk() {
            double at = Math.ceil(Math.max(time.millis(), busyUntilMillis));
            double jitter = random.nextInt(4) == 0 ? random.nextInt(120) : 0;
            double loss = random.nextInt(4) == 0 ? 0.2 : 0;
            int packets = random.nextInt(100) == 0 ? 120 : random.nextInt(12);
            int talker = 1 + random.nextInt(50);
            for (int n = 0; n < packets + (keying == Keying.VOICE ? 12 : 0); n++, at += 10 * packetFrames) {
                if (random.nextInt(40) == 0) {
                    restart();
                }
                byte[] payload = n < packets ? spoken((int) at) : new byte[packetFrames * FRAME_BYTES];
                byte[] packet = new RtpPacket(
                                n == 0, 96, sequence++, (int) (8 * (long) at) + timestampOffset, ssrc, payload)
                        .bytes();
                for (int copies = random.nextDouble() < loss ? 0 : 1 + random.nextInt(30) / 29; copies > 0; copies--) {
                    time.at(
                            at + jitter * random.nextDouble(),
                            () -> reader.read(
                                    Unpooled.wrappedBuffer(packet),
                                    time.scheduler().nanoTime()));
                }
                if (n == 2 && keying == Keying.PACKETS) {
                    time.at(at + 1, () -> mark(talker));
                }
            }
            if (keying == Keying.PACKETS && random.nextBoolean()) {
                time.at(at, () -> participant.input().end());
            }
            busyUntilMillis = at;
        }

        private void restart() {
            ssrc += random.nextInt(2);
            sequence += random.nextBoolean() ? random.nextInt() : 0;
            timestampOffset += random.nextBoolean() ? random.nextInt() : 0;
        }

        private void mark(int talker) {
            participant.input().talker(talker);
            switch (random.nextInt(20)) {
                case 0 -> participant.input().emergency();
                case 1 -> participant.input().encrypted();
                default -> {}
            }
        }

        /** The tag is written twice, scrambled, so that a concealed frame cannot pass for a spoken one. */
        private byte[] spoken(int atMillis) {
            ByteBuffer frames = ByteBuffer.allocate(packetFrames * FRAME_BYTES);
            for (int at = 0; at < frames.capacity(); at += FRAME_BYTES) {
                long tag = (long) (number + 1) << Integer.SIZE | atMillis;
                frames.putLong(at, tag).putLong(at + Long.BYTES, scrambled(tag));
            }
            // RTP's samples are big-endian, and frames' are not.
            for (int at = 0; at < frames.capacity(); at += Short.BYTES) {
                frames.putShort(at, Short.reverseBytes(frames.getShort(at)));
            }
            return frames.array();
        }

        private static long scrambled(long tag) {
            return (tag + 1) * 0x9E3779B97F4A7C15L;
        }

        @Override
        public Codec codec() {
            return L16;
        }

        @Override
        public int framesPerPacket() {
            return packetFrames;
        }

        @Override
        public Keying keying() {
            return keying;
        }

        @Override
        public void start(Marks marks) {
            check(!hearing, "a start with no end before it");
            check(marks.talker() > 0 && !marks.encrypted(), "wrong marks");
            hearing = true;
            heardParty = -1;
            starts++;
        }

        @Override
        public void send(Frame[] frames) {
            check(hearing, "frames with no start");
            for (Frame frame : frames) {
                ByteBuffer bytes = ByteBuffer.wrap(frame.bytes());
                long tag = bytes.getLong(0);
                if (bytes.getLong(Long.BYTES) == scrambled(tag)) {
                    int party = (int) (tag >> Integer.SIZE) - 1;
                    check(party != number, "a talker hears itself");
                    check(heardParty < 0 || party == heardParty, "two talkers in one transmission");
                    check(time.millis() - (int) tag < MAX_DELAY_MILLIS, "speech is too old");
                    heardParty = party;
                }
            }
        }

        @Override
        public void end() {
            check(hearing, "an end with no start");
            hearing = false;
        }
    }
}
