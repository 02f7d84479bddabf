package io.crosspatch.gateway.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.Shard;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import io.netty.util.internal.PlatformDependent;
import java.io.File;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One gateway stays up and reloads, while a second gateway and a base station, at the far ends of its links, start and
 * stop again and again. Speech crosses every link in every round. It makes three rounds, or goes on for {@code -Dsoak.minutes}.
 */
class SoakTest {
    private static final File OPEN_FILES = new File("/proc/self/fd");
    private static final long MEBIBYTE = 1 << 20;

    /** Each link's two ends, where {@code $name} stands for a free port. */
    private record Link(String name, String near, String far) {}

    private static final List<Link> LINKS = List.of(
            new Link(
                    "rtp",
                    "protocol: rtp, codec: tetrapol-fec, listen: $a, peer: 'localhost:$b', rtcp: port",
                    "protocol: rtp, codec: tetrapol-fec, listen: $b, peer: $a, rtcp: port"),
            new Link("usrp", "protocol: usrp, listen: $c, peer: $d", "protocol: usrp, listen: $d, peer: $c"),
            new Link(
                    "reflector",
                    "protocol: mmdvm-p25, listen: $e, allow: 127.0.0.1, talkgroup: 9",
                    "protocol: mmdvm-p25, peer: $e, callsign: N0CALL, talkgroup: 9"),
            new Link(
                    "brew-server",
                    "protocol: brew, listen: $f, allow: 127.0.0.1, talkgroup: 9",
                    "protocol: brew, peer: $f, issi: 11, talkgroup: 9"),
            new Link(
                    "brew-client",
                    "protocol: brew, peer: $g, issi: 12, talkgroup: 9",
                    "protocol: brew, listen: $g, allow: 127.0.0.1, talkgroup: 9"),
            new Link(
                    "sip",
                    "protocol: sip, extension: 7001, keying: voice",
                    "protocol: sip, dial: 'sip:7001@127.0.0.1:$nearSip'"));

    private interface Talk {
        void send() throws IOException;
    }

    private record Resources(long threads, long openFiles, long heapBytes, long directBytes) {}

    private final Map<String, Integer> ports = new HashMap<>();
    private final byte[] speech = Clips.encode("imbe-fec", Clips.speech(200, 800));
    private int transmissions;

    @TempDir
    Path folder;

    @Test
    void threadsSocketsAndMemoryEndWhereTheyBegan() throws Exception {
        assumeTrue(OPEN_FILES.isDirectory(), "open files are counted in /proc");
        long endNanos = System.nanoTime() + TimeUnit.MINUTES.toNanos(Long.getLong("soak.minutes", 0));
        Path file = Files.writeString(folder.resolve("near.yaml"), nearConfig(0));
        try (Service near = Service.start(file, Shard.WHOLE);
                UdpParty talker = new UdpParty()) {
            Resources before = null;
            int round = 0;
            for (; round < 3 || System.nanoTime() - endNanos < 0; round++) {
                Files.writeString(file, nearConfig(round));
                assertThat(near.reload().succeeded()).isTrue();
                crossEveryLink(near.gateway(), talker, LINKS.get(round % LINKS.size()));
                // By now the pools and the lazily started threads have settled.
                before = round == 1 ? resources() : before;
            }
            Resources after = resources();

            System.out.printf("Soak: %d rounds, from %s to %s%n", round, before, after);
            assertThat(after.threads()).isLessThanOrEqualTo(before.threads() + 4);
            assertThat(after.openFiles()).isLessThanOrEqualTo(before.openFiles() + 2);
            assertThat(after.heapBytes()).isLessThan(before.heapBytes() + 8 * MEBIBYTE);
            assertThat(after.directBytes()).isLessThan(before.directBytes() + 4 * MEBIBYTE);
            assertThat(near.gateway().patches().get(0).legs())
                    .allMatch(leg -> leg.counters().get(Count.FAULTS) == 0);
        }
    }

    private void crossEveryLink(Gateway near, UdpParty talker, Link answering) throws Exception {
        try (Gateway far = Live.start(farConfig());
                Station station = new Station(port("station"), port("host"))) {
            List<LongSupplier> farEnds = new ArrayList<>(List.of(station::framesHeard));
            Live.await(
                    "the station is up", () -> Live.leg(near, "station").link().up());
            for (Link link : LINKS) {
                Live.await(
                        link.name() + " is up",
                        () -> Live.leg(far, link.name()).link().up()
                                && Live.leg(near, link.name()).link().up());
                farEnds.add(framesSent(far, link.name() + "-radio"));
            }
            List<LongSupplier> nearRadio = List.of(framesSent(near, "radio"));
            repeatUntilHeard(() -> speak(talker, port("nearRadio")), farEnds);
            repeatUntilHeard(() -> speak(talker, port("radio" + LINKS.indexOf(answering))), nearRadio);
            repeatUntilHeard(station::talk, nearRadio);
        }
    }

    private static LongSupplier framesSent(Gateway gateway, String leg) {
        return () -> Live.leg(gateway, leg).counters().get(Count.FRAMES_SENT);
    }

    private void speak(UdpParty talker, int port) throws IOException {
        int source = ++transmissions;
        for (RtpPacket packet : Wire.packets("imbe-fec", speech)) {
            talker.send(port, packet.shifted(0, 0, source).bytes());
        }
    }

    /** The floor may still be taken, or a link not quite ready, so the talker tries again as a person would. */
    private static void repeatUntilHeard(Talk talk, List<LongSupplier> framesHeard) throws Exception {
        Map<LongSupplier, Long> before = new HashMap<>();
        framesHeard.forEach(count -> before.put(count, count.getAsLong()));
        for (int tries = 0;
                framesHeard.stream().anyMatch(count -> count.getAsLong() < before.get(count) + 30);
                tries++) {
            assertThat(tries).as("tries until the talker is heard").isLessThan(15);
            talk.send();
            Thread.sleep(2500);
        }
    }

    /** Each round reopens one link's leg, and swaps a whole patch for another. */
    private String nearConfig(int round) {
        StringBuilder config = new StringBuilder("""
                http: 127.0.0.1:0
                records: {folder: records, audio: true, keep-audio: 30s}
                sip: {listen: $nearSip, allow: 127.0.0.1}
                patches:
                - name: near
                  legs:
                  - {name: radio, protocol: rtp, codec: imbe-fec, listen: $nearRadio, peer: $nobody}
                  - {name: station, protocol: dfsi, listen: $host, voice-port: %d, peer: $station, talkgroup: 9}
                """.formatted(port("host") + 1));
        for (int i = 0; i < LINKS.size(); i++) {
            config.append("  - {name: %s, fallback-id: %d, %s}\n"
                    .formatted(
                            LINKS.get(i).name(),
                            100 + (round + i) / LINKS.size(),
                            LINKS.get(i).near()));
        }
        config.append("- {name: passing-%d, legs: [{name: a, protocol: rtp, codec: tetra, listen: 0, peer: $nobody}]}\n"
                .formatted(round));
        return withPorts(config);
    }

    private String farConfig() {
        StringBuilder config = new StringBuilder("sip: {listen: $farSip}\npatches:\n");
        for (int i = 0; i < LINKS.size(); i++) {
            Link link = LINKS.get(i);
            config.append(
                    "- {name: %s, legs: [{name: %s, %s}, {name: %s-radio, protocol: rtp, codec: imbe-fec, listen: $radio%d, peer: $nobody}]}\n"
                            .formatted(link.name(), link.name(), link.far(), link.name(), i));
        }
        return withPorts(config);
    }

    private String withPorts(CharSequence config) {
        return Pattern.compile("\\$(\\w+)").matcher(config).replaceAll(name -> Integer.toString(port(name.group(1))));
    }

    private int port(String name) {
        return ports.computeIfAbsent(name, unused -> Live.freePort());
    }

    /** The least of a few looks, as threads and sockets that are closing take a moment. */
    private static Resources resources() throws InterruptedException {
        Resources least = new Resources(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);
        for (int look = 0; look < 4; look++) {
            Thread.sleep(400);
            ManagementFactory.getMemoryMXBean().gc();
            long direct = ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                    .mapToLong(BufferPoolMXBean::getMemoryUsed)
                    .sum();
            least = new Resources(
                    Math.min(
                            least.threads(), ManagementFactory.getThreadMXBean().getThreadCount()),
                    Math.min(least.openFiles(), OPEN_FILES.list().length),
                    Math.min(
                            least.heapBytes(),
                            ManagementFactory.getMemoryMXBean()
                                    .getHeapMemoryUsage()
                                    .getUsed()),
                    Math.min(least.directBytes(), direct + Math.max(0, PlatformDependent.usedDirectMemory())));
        }
        return least;
    }
}
