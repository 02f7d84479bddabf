/** Puts the gateway together with all that an operator needs around it. */
@NullMarked
package io.crosspatch.gateway.service;

import org.jspecify.annotations.NullMarked;
