package io.crosspatch.gateway.http;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_HEADER_FIELDS_TOO_LARGE;
import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_URI_TOO_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A whole request, which any thread may keep.
 *
 * @param path its segments, each decoded by itself, so that a name may hold a slash
 * @param client the address that it came from
 */
record Request(
        HttpMethod method,
        List<String> path,
        Map<String, List<String>> query,
        HttpHeaders headers,
        String body,
        String client) {

    private static final String BEARER = "Bearer ";

    static Request of(FullHttpRequest message, InetSocketAddress client) {
        Throwable fault = message.decoderResult().cause();
        if (fault instanceof TooLongHttpLineException) {
            throw new Refusal(REQUEST_URI_TOO_LONG, "the request line is longer than " + Limits.LINE_BYTES + " bytes");
        } else if (fault instanceof TooLongHttpHeaderException) {
            throw new Refusal(
                    REQUEST_HEADER_FIELDS_TOO_LARGE,
                    "the limit for headers is " + Limits.HEADERS + " lines and " + Limits.HEADER_BYTES + " bytes");
        } else if (fault != null || !message.uri().startsWith("/")) {
            throw new Refusal(BAD_REQUEST, "this is not a valid HTTP request");
        }
        try {
            QueryStringDecoder uri = new QueryStringDecoder(message.uri());
            List<String> path = Stream.of(uri.rawPath().split("/"))
                    .skip(1)
                    .map(segment -> URLDecoder.decode(segment.replace("+", "%2B"), UTF_8))
                    .toList();
            return new Request(
                    message.method(),
                    path,
                    uri.parameters(),
                    message.headers(),
                    message.content().toString(UTF_8),
                    NetUtil.toAddressString(client.getAddress()));
        } catch (IllegalArgumentException e) {
            throw new Refusal(BAD_REQUEST, "the address has a '%' that two hexadecimal digits do not follow");
        }
    }

    /** The name in {@code /api/patches/NAME}. */
    String patchName() {
        return asName(path.get(2));
    }

    /** The name in {@code /api/patches/PATCH/legs/NAME}. */
    String legName() {
        return asName(path.get(4));
    }

    /** In the form that the configuration's reader gives to names. */
    private static String asName(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    Optional<String> header(CharSequence name) {
        return Optional.ofNullable(headers.get(name));
    }

    /** The bearer token, or empty. */
    String token() {
        String header = header(HttpHeaderNames.AUTHORIZATION).orElse("");
        return header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                ? header.substring(BEARER.length()).strip()
                : "";
    }

    Optional<String> parameter(String name) {
        return query.getOrDefault(name, List.of()).stream().findFirst().map(Request::asName);
    }

    int number(String name, int byDefault, int max) {
        String text = parameter(name).orElse(Integer.toString(byDefault));
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) > max) {
            throw new Refusal(BAD_REQUEST, "'" + name + "' must be a whole number, 0 to " + max);
        }
        return Integer.parseInt(text);
    }

    /** Leaves the headers out, as they hold the token. */
    @Override
    public String toString() {
        return method + " /" + String.join("/", path) + " from " + client;
    }
}
