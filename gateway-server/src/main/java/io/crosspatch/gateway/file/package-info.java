/**
 * Speech in files and pipes, streamed in constant memory. Start at {@link io.crosspatch.gateway.file.InputFile} and
 * {@link io.crosspatch.gateway.file.OutputFile}. Everything here blocks, so none of it belongs on a media loop.
 */
@NullMarked
package io.crosspatch.gateway.file;

import org.jspecify.annotations.NullMarked;
