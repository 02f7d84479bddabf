package io.crosspatch.gateway.file;

import java.util.Iterator;
import java.util.List;

/** A kind of file that can be read. Each is registered in {@link InputKinds}, or else as a service. */
public interface InputKind {
    /** Its extensions, in lower case, which {@code --from} takes too. The first is the one that is shown. */
    List<String> names();

    /** Whether a file that starts like this is surely of this kind. {@code head} has one character for each byte. */
    boolean recognises(String head);

    /** Whether it heeds a {@link Selection}. */
    default boolean hasStreams() {
        return false;
    }

    /**
     * Starts to read. The transmissions are taken in order, and each is done with before the next is asked for.
     *
     * @param choice to be applied to each transmission's format
     */
    Iterator<Transmission> open(ByteSource source, FormatChoice choice);
}
