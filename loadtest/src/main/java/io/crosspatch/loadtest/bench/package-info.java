/** The {@code bench} commands: speed, quality and delay. */
@NullMarked
package io.crosspatch.loadtest.bench;

import org.jspecify.annotations.NullMarked;
