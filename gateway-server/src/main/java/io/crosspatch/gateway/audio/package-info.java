/** What the gateway does to decoded speech: concealment, voice detection and level. */
@NullMarked
package io.crosspatch.gateway.audio;

import org.jspecify.annotations.NullMarked;
