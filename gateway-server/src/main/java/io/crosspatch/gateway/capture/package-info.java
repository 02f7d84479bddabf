/**
 * Speech in pcap and pcapng files. Start at {@link io.crosspatch.gateway.capture.Capture}. The legs' own readers do
 * the parsing, through each protocol's {@link io.crosspatch.gateway.leg.Wiretap}.
 */
@NullMarked
package io.crosspatch.gateway.capture;

import org.jspecify.annotations.NullMarked;
