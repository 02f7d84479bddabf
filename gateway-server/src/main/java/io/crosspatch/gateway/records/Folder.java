package io.crosspatch.gateway.records;

import io.crosspatch.gateway.activity.Summary;
import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;

/** The names of the files in the folder of records. Days and times are in UTC. */
record Folder(Path root) {
    /** Of both formats. A reader of one version can read every later file of that version. */
    static final int VERSION = 1;

    static final Pattern LOG = Pattern.compile("transmissions-\\d{4}-\\d\\d-\\d\\d\\.jsonl");
    static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    static final Pattern RECORDING = Pattern.compile("\\d{6}\\.\\d{3}Z_[\\w-]+\\.wav");

    private static final DateTimeFormatter DATE = DateTimeFormatter.ISO_LOCAL_DATE.withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    Path log(Instant day) {
        return root.resolve("transmissions-" + DATE.format(day) + ".jsonl");
    }

    Path audio() {
        return root.resolve("audio");
    }

    /** Names that differ only in characters which are left out are told apart by {@code attempt}, from 1. */
    Path recording(Summary transmission, int attempt) {
        String name = String.join(
                "_", TIME.format(transmission.started()), safe(transmission.patch()), safe(transmission.leg()));
        return audio().resolve(DATE.format(transmission.started()))
                .resolve(name + (attempt == 1 ? "" : "_" + attempt) + ".wav");
    }

    /** As the log gives it. */
    String relative(Path file) {
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }

    private static String safe(String name) {
        return name.replaceAll("[^A-Za-z0-9]+", "-");
    }
}
