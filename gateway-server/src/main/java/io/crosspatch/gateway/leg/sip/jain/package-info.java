/** The {@code SipStack} on JAIN-SIP. No other package names that library. */
@NullMarked
package io.crosspatch.gateway.leg.sip.jain;

import org.jspecify.annotations.NullMarked;
