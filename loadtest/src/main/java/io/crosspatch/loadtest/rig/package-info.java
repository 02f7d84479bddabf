/** What the measurements share: speech, a gateway in a second process, and the traffic that goes through it. */
@NullMarked
package io.crosspatch.loadtest.rig;

import org.jspecify.annotations.NullMarked;
