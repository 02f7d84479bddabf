package io.crosspatch.gateway.leg.sip.peers;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import com.sun.management.UnixOperatingSystemMXBean;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Programs;
import io.crosspatch.gateway.leg.sip.testing.Program;
import io.crosspatch.gateway.leg.sip.testing.Rig;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

class SippTest {
    private static final String LEG = "extension: 7001";
    private static final String PCMA = Sipp.sdp("8", "sendrecv");

    @TempDir
    Path folder;

    @BeforeEach
    void requireSipp() {
        Programs.require("sipp");
    }

    @Test
    void radioHearsTheCaptureThatIsPlayedBetweenStarAndHash() throws Exception {
        Sipp scenario = new Sipp()
                .invite(PCMA)
                .answered("RTP/AVP 8 101", "")
                .play("dtmf_2833_1", 500)
                .play("dtmf_2833_star", 500)
                .play("g711a", 8000)
                .play("dtmf_2833_pound", 1500)
                .hangUp();
        try (Rig rig = new Rig(Rig.OPEN, LEG + ", keying: dtmf");
                Program sipp = scenario.call(folder, rig.port())) {
            Live.await(
                    "a digit has come",
                    () -> rig.phones().counters().get(Count.DIGITS_RECEIVED) > 0 || cannotPlay(sipp));
            Programs.require(!cannotPlay(sipp), "sipp needs CAP_NET_RAW to play captures");
            short[] heard = rig.radioHears();
            sipp.awaitSuccess();

            assertThat(Stoi.score(capturedSpeech(), heard)).isGreaterThan(0.7);
            assertThat(rig.phones().counters().get(Count.DIGITS_RECEIVED)).isEqualTo(3);
        }
    }

    private static boolean cannotPlay(Program sipp) {
        return sipp.output().contains("Can't create raw");
    }

    /** Each record has 16 bytes of its own, and then the headers of Ethernet, IP, UDP and RTP. */
    private static short[] capturedSpeech() throws IOException {
        ByteBuffer capture = ByteBuffer.wrap(Files.readAllBytes(Sipp.CAPTURES.resolve("g711a.pcap")))
                .order(ByteOrder.LITTLE_ENDIAN);
        ByteArrayOutputStream speech = new ByteArrayOutputStream();
        for (int at = 24; at < capture.limit(); at += 16 + capture.getInt(at + 8)) {
            speech.write(capture.array(), at + 16 + 54, capture.getInt(at + 8) - 54);
        }
        return Clips.decode("pcma", speech.toByteArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"u1", "t1"})
    void callIsHeldResumedAndMovedToAnotherCodec(String transport) throws Exception {
        Sipp scenario = new Sipp()
                .invite(PCMA)
                .answered("a=sendrecv", "")
                .invite(Sipp.sdp("8", "sendonly"))
                .answered("a=recvonly", "")
                .invite(Sipp.sdp("8", "inactive"))
                .answered("a=inactive", "")
                .invite(Sipp.sdp("18 0", "sendrecv"))
                .answered("RTP/AVP 0 101.*a=sendrecv", "")
                .invite("")
                .answered("RTP/AVP 0 8 .*TETRA/8000", PCMA)
                .hangUp();
        try (Rig rig = new Rig(Rig.OPEN, LEG);
                Program sipp = scenario.call(folder, rig.port(), "-t", transport)) {
            sipp.awaitSuccess();

            rig.awaitCalls(0);
            assertThat(rig.count("hangups", "reason", "peer")).isOne();
        }
    }

    @Test
    void callerProvesItsPassword() throws Exception {
        Sipp scenario = new Sipp()
                .invite(PCMA)
                .refused(401)
                .invite(PCMA, "[authentication]")
                .answered("PCMA", "")
                .hangUp();
        try (Rig rig = new Rig("users: [{name: desk, password: {env: PASSWORD}}]", LEG);
                Program sipp = scenario.call(folder, rig.port(), "-au", "desk", "-ap", Rig.PASSWORD)) {
            sipp.awaitSuccess();

            assertThat(rig.count("calls", "result", "answered")).isOne();
        }
    }

    @ParameterizedTest
    @CsvSource({"u1, udp", "t1, tcp"})
    void gatewayDialsOutAndSaysByeWhenItStops(String mode, String transport) throws Exception {
        int port = Live.freePort();
        try (Program sipp = new Sipp().accept("INVITE", PCMA).accept("BYE", "").listen(folder, port, mode)) {
            try (Rig rig = new Rig("", "dial: 'sip:8000@127.0.0.1:%d;transport=%s'".formatted(port, transport))) {
                rig.awaitCalls(1);
                Live.await("audio flows", () -> rig.phones().counters().get(Count.PACKETS_SENT) > 10);
            }
            sipp.awaitSuccess();
        }
    }

    /** Over TCP, as the library keeps a UDP transaction for 40 s. */
    @Test
    void thousandCallsLeaveNothingBehind() throws Exception {
        Logger log = (Logger) LoggerFactory.getLogger("io.crosspatch.gateway.leg.sip");
        log.setLevel(Level.WARN);
        try (Rig rig = new Rig(Rig.OPEN, LEG)) {
            makeCalls(rig, 20);
            long files = openFiles();
            Set<Thread> threads = Thread.getAllStackTraces().keySet();
            long heap = heapBytes();

            makeCalls(rig, 1000);

            assertThat(rig.count("calls", "result", "answered")).isEqualTo(1020);
            Live.await("the ports are closed", () -> openFiles() <= files);
            Live.await("less than 500 bytes a call are left", () -> heapBytes() - heap < 500_000);
            assertThat(Thread.getAllStackTraces().keySet())
                    .filteredOn(
                            thread -> !thread.getName().matches("process reaper.*|ForkJoinPool.*|CompletableFuture.*"))
                    .isSubsetOf(threads);
        } finally {
            log.setLevel(null);
        }
    }

    private void makeCalls(Rig rig, int count) throws IOException, InterruptedException {
        Sipp scenario = new Sipp().invite(PCMA).answered("PCMA", "").hangUp();
        try (Program sipp = scenario.call(folder, rig.port(), "-t", "t1", "-m", "" + count, "-r", "250", "-l", "50")) {
            sipp.awaitSuccess();
        }
        rig.awaitCalls(0);
    }

    private static long openFiles() {
        return ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getOpenFileDescriptorCount();
    }

    private static long heapBytes() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(pool -> pool.getCollectionUsage())
                .filter(Objects::nonNull)
                .mapToLong(usage -> usage.getUsed())
                .sum();
    }
}
