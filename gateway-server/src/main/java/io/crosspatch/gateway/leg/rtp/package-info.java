/** Plain RTP, and the parts of it that other protocols use. */
@NullMarked
package io.crosspatch.gateway.leg.rtp;

import org.jspecify.annotations.NullMarked;
