/** The injected clock, and timers that allocate nothing. */
@NullMarked
package io.crosspatch.gateway.time;

import org.jspecify.annotations.NullMarked;
