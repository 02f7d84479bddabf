/** The {@code sip} leg: its keys, and the wiring of the packages below into a gateway. */
@NullMarked
package io.crosspatch.gateway.leg.sip;

import org.jspecify.annotations.NullMarked;
