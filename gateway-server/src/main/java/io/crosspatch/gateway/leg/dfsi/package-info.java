/** The host's side of the P25 Digital Fixed Station Interface (TIA-102.BAHA), version 1. */
@NullMarked
package io.crosspatch.gateway.leg.dfsi;

import org.jspecify.annotations.NullMarked;
