/** The waveform codecs: G.711 and linear PCM, with concealment of lost frames. */
@NullMarked
package io.crosspatch.codec.pcm;

import org.jspecify.annotations.NullMarked;
