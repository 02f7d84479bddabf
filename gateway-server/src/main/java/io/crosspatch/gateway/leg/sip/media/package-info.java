/** The audio of calls. It runs on the loop of the call's patch. */
@NullMarked
package io.crosspatch.gateway.leg.sip.media;

import org.jspecify.annotations.NullMarked;
