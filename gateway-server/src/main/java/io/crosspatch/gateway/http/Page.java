package io.crosspatch.gateway.http;

import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The status page, with its style and scripts put into the one document. So it needs nothing that is served without a
 * token: the document holds no data, and is also the body of the 401 that asks a person to sign in.
 */
final class Page {
    private static final Pattern ASSET =
            Pattern.compile("<link rel=\"stylesheet\" href=\"([\\w.]+)\">|<script src=\"([\\w.]+)\"></script>");

    private final Guard guard;
    private final String html;
    private final String policy;

    Page(Guard guard) {
        this.guard = guard;
        StringJoiner styles = new StringJoiner(" ");
        StringJoiner scripts = new StringJoiner(" ");
        html = ASSET.matcher(resource("index.html"))
                .replaceAll(asset -> asset.group(1) != null
                        ? inline("style", asset.group(1), styles)
                        : inline("script", asset.group(2), scripts));
        policy = "default-src 'none'; style-src " + styles + "; script-src " + scripts
                + "; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
                + "; require-trusted-types-for 'script'";
    }

    private static String inline(String tag, String name, StringJoiner hashes) {
        // A browser hashes the text with its line ends made alike.
        String text = resource(name).replace("\r\n", "\n");
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
            hashes.add("'sha256-" + Base64.getEncoder().encodeToString(hash) + "'");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
        return Matcher.quoteReplacement("<" + tag + ">" + text + "</" + tag + ">");
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Response serve(Request request) {
        guard.requireOwnSite(request);
        HttpResponseStatus status = guard.accessOf(request).covers(Access.READ) ? OK : UNAUTHORIZED;
        return Response.of(status, "text/html; charset=utf-8", new Response.Whole(html))
                .with(HttpHeaderNames.CONTENT_SECURITY_POLICY, policy);
    }
}
