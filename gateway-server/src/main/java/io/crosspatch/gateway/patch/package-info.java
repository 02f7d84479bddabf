/** The floor, playout and fan-out of one patch. It has no sockets, and is confined to one thread. */
@NullMarked
package io.crosspatch.gateway.patch;

import org.jspecify.annotations.NullMarked;
