/** A real gateway on loopback with stand-ins for its networks, which {@code crosspatch demo} shows. */
@NullMarked
package io.crosspatch.gateway.demo;

import org.jspecify.annotations.NullMarked;
