package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import org.jspecify.annotations.Nullable;

/**
 * The part of a capture that the user wants. Numbers are those that {@code inspect} shows.
 *
 * @param codec the codec of RTP streams, in place of a guess
 */
public record Selection(
        @Nullable Integer stream,
        @Nullable Integer transmission,
        @Nullable Format codec) {
    public static final Selection ALL = new Selection(null, null, null);
}
