package io.crosspatch.gateway.records;

import static io.crosspatch.gateway.testing.Site.leg;
import static io.crosspatch.gateway.testing.Site.patch;
import static io.crosspatch.gateway.testing.Site.patches;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.crosspatch.gateway.activity.Summary;
import io.crosspatch.gateway.leg.sip.testing.Mutations;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.OnSite;
import io.crosspatch.gateway.testing.Shell;
import io.crosspatch.gateway.testing.Talker;
import io.crosspatch.gateway.testing.Web;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RecordsTest extends OnSite {
    private static final Path SAMPLES = Path.of("src/test/resources/records-version-1");
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00.250Z");
    private static final Summary ENDED = new Summary(
            NOON,
            "fire-1",
            "county",
            new Summary.Talker(4711, "Engine \"7\"", 10200, true, false),
            true,
            new Summary.Figures(20, 1, 2, 3, 4, 5),
            Ending.END_MARKER);

    private final Failures failures = new Failures("test");

    @AutoClose
    private final Retention retention = new Retention();

    /** Users keep these files for years: a later release may add fields, and must change none. */
    @Test
    void whatIsWrittenTodayHasAllOfVersionOne() throws Exception {
        RecordWriter writer = new RecordWriter(() -> new Folder(folder), failures, failures, retention);
        writer.started(1, ENDED, true);
        writer.heard(1, Clips.speech(20), 160);
        writer.ended(1, ENDED, true);
        writer.finished();

        JsonNode line = Web.parse(Files.readString(folder.resolve("transmissions-2026-03-01.jsonl")));
        JsonNode sample = Web.parse(Files.readString(SAMPLES.resolve("transmissions.jsonl")));
        assertThat(line.properties()).containsAll(sample.properties());
        assertThat(folder.resolve(line.get("recording").asText()))
                .hasSameBinaryContentAs(SAMPLES.resolve("recording.wav"));
        assertThat(Files.readString(Path.of("../docs/records.md")))
                .contains(line.propertyStream()
                        .map(field -> "`" + field.getKey() + "`")
                        .toList());
    }

    @Test
    void ffmpegReadsTheVersionOfARecording() throws Exception {
        assertThat(Shell.run(
                        SAMPLES,
                        "",
                        "ffprobe",
                        "-v",
                        "warning",
                        "-show_entries",
                        "format=duration:format_tags",
                        "-of",
                        "default=nw=1",
                        "recording.wav"))
                .startsWith("duration=0.020000\nTAG:comment={\"version\":1,");
    }

    @Test
    void speechIsRecordedExactlyUnderASafeNameUnlessThePatchSaysNot() throws Exception {
        site.start(
                "records: {folder: records, audio: true}",
                patches(
                        patch("'../../é x'", leg("a/b")),
                        "{name: private, record: false, legs: [%s]}".formatted(leg("c"))));
        short[] speech = Clips.decode("pcmu", Clips.encode("pcmu", Clips.speech(700)));
        site.talker("private", "c").say(2, "", Clips.speech(100));
        site.talker("../../é x", "a/b").say(1, "two\nlines", speech);
        Live.await(
                "both are over",
                () -> site.web()
                                .get("/api/transmissions")
                                .json()
                                .get("transmissions")
                                .size()
                        == 2);
        site.close();

        Map<Integer, JsonNode> byTalker = new HashMap<>();
        for (File log : folder.resolve("records").toFile().listFiles(File::isFile)) {
            Files.readAllLines(log.toPath()).stream()
                    .map(Web::parse)
                    .forEach(line -> byTalker.put(line.get("talker").asInt(), line));
        }
        assertThat(byTalker.get(2).get("recording").isNull()).isTrue();
        assertThat(byTalker.get(1).get("duration_ms").asInt()).isEqualTo(700);
        String recording = byTalker.get(1).get("recording").asText();
        assertThat(recording).matches("audio/[\\d-]{10}/[\\d.]{10}Z_-x_a-b\\.wav");
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(
                folder.resolve("records/" + recording).toFile())) {
            assertThat(audio.readAllBytes()).isEqualTo(Clips.encode("pcm", speech));
        }
    }

    @Test
    void folderThatCannotBeMadeIsNamedBeforeAnyoneTalks() throws Exception {
        site.start("records: {folder: token}", "patches: []");

        Live.await("it is named", () -> site.web().get("/healthz").body().contains("transmission log: "));
        assertThat(site.web().get("/readyz").status()).isEqualTo(200);
    }

    @Test
    void patchCannotAskToBeRecordedWithNowhereToPutIt() {
        assertThatThrownBy(() -> GatewayConfig.parse("patches: [{name: a, record: true, legs: []}]"))
                .hasMessageContaining("record: needs a folder");
    }

    @Test
    void partOfALineFromAPowerCutIsReplacedByTheNext() throws Exception {
        byte[] cut = ("{\"a\":1}\n{\"b\":" + "\0".repeat(20_000)).getBytes(UTF_8);

        assertThat(afterAppendingTo(cut)).isEqualTo("{\"a\":1}\n{\"c\":3}\n");
    }

    @Test
    void wholeLineWithNoLineEndIsKept() throws Exception {
        assertThat(afterAppendingTo("{\"a\":1}\n{\"b\":\"}\"}".getBytes(UTF_8)))
                .isEqualTo("{\"a\":1}\n{\"b\":\"}\"}\n{\"c\":3}\n");
        assertThat(afterAppendingTo("{\"a\":1}\n{\"b\":\"}".getBytes(UTF_8))).isEqualTo("{\"a\":1}\n{\"c\":3}\n");
    }

    @Test
    void damagedLogKeepsEveryLineAndTakesTheNext() throws Exception {
        byte[] valid = Files.readString(SAMPLES.resolve("transmissions.jsonl"))
                .repeat(2)
                .strip()
                .getBytes(UTF_8);

        for (Iterator<byte[]> logs = Mutations.of(valid, 8, 300).iterator(); logs.hasNext(); ) {
            byte[] damaged = logs.next();
            String before = new String(damaged, UTF_8);
            String lines = before.substring(0, before.lastIndexOf('\n') + 1);
            String after = afterAppendingTo(damaged);

            assertThat(after).isIn(lines + "{\"c\":3}\n", before + "\n{\"c\":3}\n");
            if (after.startsWith(before + "\n")) {
                assertThat(Web.parse(before.substring(lines.length())).isObject())
                        .isTrue();
            }
        }
        assertThat(failures.total()).isZero();
    }

    private String afterAppendingTo(byte[] content) throws IOException {
        Path file = Files.write(folder.resolve("log"), content);
        TransmissionLog log = new TransmissionLog(failures);
        log.add(file, "{\"c\":3}");
        log.flush();
        return new String(Files.readAllBytes(file), UTF_8);
    }

    @Test
    void recordingsThatWouldHaveOneNameAreBothKept() throws Exception {
        try (Recording first = Recording.create(new Folder(folder), ENDED);
                Recording second = Recording.create(new Folder(folder), ENDED)) {
            assertThat(second.file()).isNotEqualTo(first.file());
            assertThat(second.file().getFileName().toString()).matches(Folder.RECORDING);
        }
    }

    @Test
    void retentionDeletesByAgeAndThenTheOldestButOnlyItsOwnFiles() throws Exception {
        Path oldLog = stored("transmissions-2025-01-01.jsonl", 400);
        Path newLog = stored("transmissions-2026-02-01.jsonl", 28);
        Path expired = stored("audio/2026-01-01/120000.000Z_a_b.wav", 59);
        Path foreign = stored("audio/2026-01-02/evidence.wav", 58);
        Path stillOpen = stored("audio/2026-02-26/120000.000Z_a_b.wav", 3);
        Path oldest = stored("audio/2026-02-27/120000.000Z_a_b.wav", 2);
        Path newest = stored("audio/2026-02-27/130000.000Z_a_b.wav", 2);
        retention.opened(stillOpen);

        retention.sweep(new Retention.Rules(new Folder(folder), Duration.ofDays(365), Duration.ofDays(30), 2500), NOON);

        assertThat(List.of(oldLog, expired.getParent(), oldest)).noneMatch(Files::exists);
        assertThat(List.of(newLog, foreign, stillOpen, newest)).allMatch(Files::exists);
    }

    @Test
    void runningGatewayKeepsItsRecordingsWithinTheLimit() throws Exception {
        site.start("records: {folder: records, audio: true, audio-limit: 5kB}", patches(patch("fire", leg("a"))));
        Talker talker = site.talker("fire", "a");
        for (int id = 1; id <= 3; id++) {
            int ended = id;
            talker.say(id, "", Clips.speech(200));
            Live.await(
                    "it is over",
                    () -> site.web()
                                    .get("/api/transmissions")
                                    .json()
                                    .get("transmissions")
                                    .size()
                            == ended);
        }

        Live.await(
                "one is left",
                () -> Stream.of(folder.resolve("records/audio").toFile().listFiles())
                                .mapToInt(day -> day.list().length)
                                .sum()
                        == 1);
    }

    private Path stored(String name, int daysOld) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.setLastModifiedTime(
                Files.write(file, new byte[1000]), FileTime.from(NOON.minus(Duration.ofDays(daysOld))));
    }
}
