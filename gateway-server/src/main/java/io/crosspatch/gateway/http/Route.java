package io.crosspatch.gateway.http;

import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One thing that can be asked of the server.
 *
 * @param template the path as OpenAPI writes it, with names in braces
 */
record Route(HttpMethod method, String template, Access needs, Function<Request, Response> handler) {
    boolean matches(List<String> path) {
        List<String> wanted = Stream.of(template.split("/")).skip(1).toList();
        return wanted.size() == path.size()
                && IntStream.range(0, path.size())
                        .allMatch(i ->
                                wanted.get(i).startsWith("{") || wanted.get(i).equals(path.get(i)));
    }

    /** A change waits for files and for the media loops, so it runs off the server's thread. */
    boolean isChange() {
        return !method.equals(HttpMethod.GET);
    }
}
