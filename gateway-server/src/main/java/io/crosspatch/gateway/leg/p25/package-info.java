/** What the P25 protocols share: the superframe, its signalling words, and their Reed-Solomon codes. */
@NullMarked
package io.crosspatch.gateway.leg.p25;

import org.jspecify.annotations.NullMarked;
