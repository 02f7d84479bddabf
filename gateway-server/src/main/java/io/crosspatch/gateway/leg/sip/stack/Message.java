package io.crosspatch.gateway.leg.sip.stack;

import java.util.List;
import java.util.Optional;

/** A message that came in. All its text is the peer's, and may hold anything. */
public interface Message {
    /** The values of all headers of this name. */
    List<String> headers(String name);

    /** The media type of the body, in lower case, or empty. */
    String bodyType();

    String body();

    default Optional<String> header(String name) {
        return headers(name).stream().findFirst();
    }

    /** Whether a header such as Allow or Supported lists this word. */
    default boolean lists(String name, String word) {
        return headers(name).stream().anyMatch(word::equalsIgnoreCase);
    }
}
