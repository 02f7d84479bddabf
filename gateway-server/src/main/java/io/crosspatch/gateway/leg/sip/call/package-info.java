/** Calls and registrations. All of it runs on the SIP thread, and knows no socket. */
@NullMarked
package io.crosspatch.gateway.leg.sip.call;

import org.jspecify.annotations.NullMarked;
