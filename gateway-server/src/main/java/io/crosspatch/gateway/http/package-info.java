/** The HTTP server, on a thread of its own. */
@NullMarked
package io.crosspatch.gateway.http;

import org.jspecify.annotations.NullMarked;
