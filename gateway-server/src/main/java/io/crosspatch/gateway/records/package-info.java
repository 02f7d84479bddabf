/** The log of transmissions and the recordings, written off the media loops. */
@NullMarked
package io.crosspatch.gateway.records;

import org.jspecify.annotations.NullMarked;
