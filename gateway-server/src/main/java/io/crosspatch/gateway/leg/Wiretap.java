package io.crosspatch.gateway.leg;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.SpeechInput;
import io.netty.buffer.ByteBuf;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * How a protocol's speech is read from one sender's datagrams alone, as in a capture.
 *
 * @param recognises whether a datagram is surely this protocol's, and part of a transmission
 */
public record Wiretap(
        Format format, Predicate<ByteBuf> recognises, BiFunction<SpeechInput, LegCounters, Reader> newReader) {
    /** Feeds one sender's datagrams to a {@link SpeechInput}. */
    @FunctionalInterface
    public interface Reader {
        void read(ByteBuf datagram, long nowNanos);
    }
}
