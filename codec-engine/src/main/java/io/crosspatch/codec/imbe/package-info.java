/** The P25 full-rate vocoder and its channel coding. Clause and equation numbers are those of TIA-102.BABA. */
@NullMarked
package io.crosspatch.codec.imbe;

import org.jspecify.annotations.NullMarked;
