/** Who gets in: digest authentication on both sides, and limits on rates. */
@NullMarked
package io.crosspatch.gateway.leg.sip.auth;

import org.jspecify.annotations.NullMarked;
