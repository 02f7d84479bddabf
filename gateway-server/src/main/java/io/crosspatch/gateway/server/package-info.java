/** Turns a configuration into running patches. */
@NullMarked
package io.crosspatch.gateway.server;

import org.jspecify.annotations.NullMarked;
