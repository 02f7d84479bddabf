/** Session descriptions, and the offers and answers of RFC 3264. */
@NullMarked
package io.crosspatch.gateway.leg.sip.sdp;

import org.jspecify.annotations.NullMarked;
