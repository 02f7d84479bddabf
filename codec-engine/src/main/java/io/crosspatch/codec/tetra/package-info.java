/**
 * The TETRA ACELP speech codec (ETSI EN 300 395-2), bit-exact with the standard's fixed-point definition.
 *
 * <p>Signals are 16-bit values in {@code int} arrays. The standard clips its sums after every term; here a sum runs
 * unclipped, and is redone term by term only when a cheap test cannot prove that nothing would have clipped. Every
 * other clip, wrap, rounding and tie rule that you see is part of the bit stream.
 *
 * <p>The exceptions are {@code TandemEncoder} and the searches that only it uses: they may choose any valid frame.
 */
@NullMarked
package io.crosspatch.codec.tetra;

import org.jspecify.annotations.NullMarked;
