/** Brew: TETRA group calls over WebSocket, as the client of a core or the server of base stations. */
@NullMarked
package io.crosspatch.gateway.leg.brew;

import org.jspecify.annotations.NullMarked;
