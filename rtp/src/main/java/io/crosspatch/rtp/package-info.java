/** RTP and RTCP (RFC 3550) at an 8 kHz clock, and the parts of a playout buffer. Internal to the gateway. */
@NullMarked
package io.crosspatch.rtp;

import org.jspecify.annotations.NullMarked;
