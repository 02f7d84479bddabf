package io.crosspatch.gateway.server;

import static io.crosspatch.gateway.config.Types.duration;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.ScalarType;
import io.crosspatch.gateway.config.Section;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.Types;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The keys of the transmission log and the recordings. */
public final class RecordKeys {
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,6}(?:\\.\\d{1,6})?)\\s*([kMGT])(i?)B");

    public static final Key<Path> FOLDER =
            Key.required("folder", Types.PATH, "Where the log and the recordings go. Each gateway needs its own.");
    public static final Key<Duration> KEEP_LOG =
            Key.withDefault("keep-log", duration("1d", "36500d"), "365d", "How long a day's log is kept.");
    public static final Key<Boolean> AUDIO = Key.withDefault(
            "audio", Types.BOOLEAN, "false", "Record each transmission as a WAV file, unless its patch says not to.");
    public static final Key<Duration> KEEP_AUDIO =
            Key.withDefault("keep-audio", duration("1s", "36500d"), "30d", "How long a recording is kept.");
    public static final Key<Long> AUDIO_LIMIT = Key.withDefault(
            "audio-limit",
            ScalarType.of("size, such as 500MB", RecordKeys::bytes),
            "10GB",
            "When the recordings take more than this, the oldest are deleted.");

    public static final Key<Settings> RECORDS = Key.optional(
            "records",
            Section.of(FOLDER, KEEP_LOG, AUDIO, KEEP_AUDIO, AUDIO_LIMIT),
            "Keep a log of transmissions, and recordings if wanted. Without it nothing is written.");

    /** A key of a patch. */
    public static final Key<Boolean> RECORD = Key.optional(
            "record", Types.BOOLEAN, "Whether the patch's speech is recorded; by default, as `records.audio` says.");

    private RecordKeys() {}

    private static long bytes(String text) {
        Matcher size = SIZE.matcher(text);
        if (!size.matches() || Double.parseDouble(size.group(1)) == 0) {
            throw new IllegalArgumentException("'" + text + "' is not a size; write it as 500MB, 10GB or 1.5TiB");
        }
        int power = 1 + "KMGT".indexOf(size.group(2).toUpperCase(Locale.ROOT));
        return Math.round(
                Double.parseDouble(size.group(1)) * Math.pow(size.group(3).isEmpty() ? 1000 : 1024, power));
    }

    /** A patch that asks to be recorded must not go unrecorded for want of a folder. */
    static void check(GatewayConfig config, Problems problems) {
        for (Settings patch : config.patches()) {
            if (patch.find(RECORD).orElse(false) && !config.settings().has(RECORDS)) {
                problems.add(patch, RECORD, "needs a folder; add 'records: {folder: PATH}' at the top level");
            }
        }
    }
}
