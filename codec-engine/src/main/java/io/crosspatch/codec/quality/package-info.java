/** Measures of speech quality, for tests and load tests. They allocate freely, and are not for the media path. */
@NullMarked
package io.crosspatch.codec.quality;

import org.jspecify.annotations.NullMarked;
