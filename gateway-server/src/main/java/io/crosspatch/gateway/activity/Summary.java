package io.crosspatch.gateway.activity;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.patch.Marks;
import io.crosspatch.gateway.patch.Transmission;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One transmission, as the log, the API and the status page tell of it.
 *
 * @param ending null while it is on the air
 */
public record Summary(
        Instant started,
        String patch,
        String leg,
        Talker talker,
        boolean hadFloor,
        Figures figures,
        @Nullable Ending ending) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** The marks that the talker's own network gave. */
    public record Talker(int id, String alias, int talkgroup, boolean emergency, boolean encrypted) {}

    /** How much was played, and how well it had arrived. */
    public record Figures(
            long millis, long frames, long lostFrames, long repeatedFrames, long mutedFrames, long correctedBits) {}

    /** A transmission that is on the air, as it stands. */
    public static Summary soFar(Transmission transmission) {
        Note note = new Note(0);
        note.describe(transmission, Note.startedMillis(transmission, InstantSource.system()));
        return note.summary(null);
    }

    /** RFC 3339 in UTC, always with milliseconds, so that times sort as text. */
    public static String format(Instant time) {
        return TIME.format(time);
    }

    /** These names are stored in users' logs: add to them, and never change one. */
    public ObjectNode toJson() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("started", format(started))
                .put("patch", patch)
                .put("leg", leg)
                .put("talker", known(talker.id()))
                .put("alias", talker.alias().isEmpty() ? null : talker.alias())
                .put("talkgroup", known(talker.talkgroup()))
                .put("emergency", talker.emergency())
                .put("encrypted", talker.encrypted())
                .put("had_floor", hadFloor)
                .put("duration_ms", figures.millis())
                .put("frames", figures.frames())
                .put("lost_frames", figures.lostFrames())
                .put("repeated_frames", figures.repeatedFrames())
                .put("muted_frames", figures.mutedFrames())
                .put("corrected_bits", figures.correctedBits())
                .put("ending", ending == null ? null : Types.wordFor(ending));
    }

    private static @Nullable Long known(int id) {
        return id == Marks.UNKNOWN ? null : Integer.toUnsignedLong(id);
    }
}
