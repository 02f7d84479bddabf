/**
 * The far end of an {@code rtp} leg, as a tool: {@link io.crosspatch.gateway.stream.Player} sends files to it and
 * {@link io.crosspatch.gateway.stream.Recorder} saves what it sends. Both block, so neither belongs on a media loop.
 */
@NullMarked
package io.crosspatch.gateway.stream;

import org.jspecify.annotations.NullMarked;
