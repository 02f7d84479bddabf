package io.crosspatch.gateway.http;

import static io.netty.handler.codec.http.HttpResponseStatus.TOO_MANY_REQUESTS;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;

/** An answer, with headers that keep a browser from caching, framing, sniffing or sharing it. */
record Response(HttpResponseStatus status, HttpHeaders headers, Body body) {
    static final String JSON = "application/json";

    sealed interface Body {}

    record Whole(String text) implements Body {}

    /** Each piece is asked for when the client has taken those before. */
    record Pieces(Iterator<String> pieces) implements Body {}

    /** It goes on until the client leaves, falls behind, or is no longer allowed. */
    record Endless(Streams.Source source, BooleanSupplier stillAllowed) implements Body {}

    static Response of(HttpResponseStatus status, String contentType, Body body) {
        HttpHeaders headers = new DefaultHttpHeaders()
                .set(HttpHeaderNames.CONTENT_TYPE, contentType)
                .set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, "default-src 'none'; frame-ancestors 'none'")
                .set("x-content-type-options", "nosniff")
                .set("cross-origin-resource-policy", "same-origin")
                .set("referrer-policy", "same-origin");
        if (status.equals(UNAUTHORIZED)) {
            headers.set(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer realm=\"crosspatch\"");
        }
        if (status.equals(TOO_MANY_REQUESTS)) {
            headers.setInt(HttpHeaderNames.RETRY_AFTER, Guesses.RETRY_SECONDS);
        }
        return new Response(status, headers, body);
    }

    static Response text(HttpResponseStatus status, String text) {
        return of(status, "text/plain; charset=utf-8", new Whole(text));
    }

    static Response json(HttpResponseStatus status, JsonNode json) {
        return of(status, JSON, new Whole(json + "\n"));
    }

    static Response error(HttpResponseStatus status, String message, List<String> problems) {
        ObjectNode error = JsonNodeFactory.instance.objectNode().put("error", message);
        problems.forEach(error.putArray("problems")::add);
        return json(status, error);
    }

    Response with(CharSequence header, String value) {
        headers.set(header, value);
        return this;
    }
}
