/** The parts of channel coding that do not depend on a codec: convolutional codes, check bits and bit packing. */
@NullMarked
package io.crosspatch.codec.fec;

import org.jspecify.annotations.NullMarked;
