/** RTP payload formats: how a packet holds the blocks that a file holds. Internal to the gateway. */
@NullMarked
package io.crosspatch.rtp.payload;

import org.jspecify.annotations.NullMarked;
