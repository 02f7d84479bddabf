/** TETRAPOL speech: the RPCELP codec of PAS 0001-7, and its channel coding. Clauses and equations are that text's. */
@NullMarked
package io.crosspatch.codec.tetrapol;

import org.jspecify.annotations.NullMarked;
