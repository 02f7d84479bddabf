/** SIP messages as bytes: over UDP, TCP and TLS, within fixed limits. */
@NullMarked
package io.crosspatch.gateway.leg.sip.transport;

import org.jspecify.annotations.NullMarked;
