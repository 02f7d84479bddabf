/** The media loops, their sockets, and addresses. */
@NullMarked
package io.crosspatch.gateway.net;

import org.jspecify.annotations.NullMarked;
