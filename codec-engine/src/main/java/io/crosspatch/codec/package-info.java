/**
 * The public API of the codec engine. Start at {@link io.crosspatch.codec.Formats}.
 *
 * <p>Speech is 8 kHz, mono and 16-bit. {@code Codec} and {@code Format} are immutable and may be shared; whatever they
 * create holds the state of one stream, belongs to one thread, and allocates nothing once made. The sub-packages are
 * not API.
 */
@NullMarked
package io.crosspatch.codec;

import org.jspecify.annotations.NullMarked;
