/** What the rest of the leg sees of the SIP library: transactions and dialogs, on one thread. */
@NullMarked
package io.crosspatch.gateway.leg.sip.stack;

import org.jspecify.annotations.NullMarked;
