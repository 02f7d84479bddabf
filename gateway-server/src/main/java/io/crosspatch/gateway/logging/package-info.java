/** The gateway's own log, as text or JSON. */
@NullMarked
package io.crosspatch.gateway.logging;

import org.jspecify.annotations.NullMarked;
