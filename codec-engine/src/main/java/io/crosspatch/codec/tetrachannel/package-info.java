/** TETRA speech channel coding (ETSI EN 300 395-2, clauses 5 and 6): frames to the 432 bits of a slot, and back. */
@NullMarked
package io.crosspatch.codec.tetrachannel;

import org.jspecify.annotations.NullMarked;
