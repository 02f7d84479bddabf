/** The {@code load} command and its reports. */
@NullMarked
package io.crosspatch.loadtest.load;

import org.jspecify.annotations.NullMarked;
