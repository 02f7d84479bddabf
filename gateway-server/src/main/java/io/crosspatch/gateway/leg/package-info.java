/** What a protocol implements. Each protocol is one sub-package. */
@NullMarked
package io.crosspatch.gateway.leg;

import org.jspecify.annotations.NullMarked;
