/** AMR narrowband, through the system's opencore library. Frames are in the storage format of RFC 4867 §5.3. */
@NullMarked
package io.crosspatch.codec.amr;

import org.jspecify.annotations.NullMarked;
