package io.crosspatch.gateway.http;

import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.TOO_MANY_REQUESTS;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.server.HttpKeys;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides what a request may do, by the settings in force when it is asked. */
final class Guard {
    private static final Pattern HOST = Pattern.compile("(?:\\[([^\\]]+)]|([^:\\[\\]]+))(?::\\d{1,5})?");

    private final boolean onLoopback;
    private final Supplier<Settings> settings;
    private final Guesses guesses;

    /** It is the listening address that counts: a proxy on this machine makes every client look local. */
    Guard(InetAddress listening, Supplier<Settings> settings, Guesses guesses) {
        onLoopback = listening.isLoopbackAddress();
        this.settings = settings;
        this.guesses = guesses;
    }

    boolean hasToken() {
        return settings.get().has(HttpKeys.TOKEN);
    }

    Access accessOf(Request request) {
        if (!isFromOwnSite(request)) {
            return Access.PROBE;
        } else if (offers(request, HttpKeys.TOKEN)) {
            return Access.CONTROL;
        }
        boolean isOpen = onLoopback && !settings.get().has(HttpKeys.READ_TOKEN);
        return isOpen || offers(request, HttpKeys.READ_TOKEN) ? Access.READ : Access.PROBE;
    }

    /** Returns if the request may do this, and else says why not. Only for the server's thread. */
    void require(Access needed, Request request) {
        limitGuesses(request);
        if (accessOf(request).covers(needed)) {
            return;
        }
        requireOwnSite(request);
        if (offers(request, HttpKeys.READ_TOKEN)) {
            throw new Refusal(FORBIDDEN, "this token only reads; use the 'http-token'");
        } else if (!hasToken() && (needed == Access.CONTROL || !settings.get().has(HttpKeys.READ_TOKEN))) {
            throw new Refusal(
                    UNAUTHORIZED,
                    "this needs a token, and none is set; add 'http-token: {file: PATH}' to the configuration and reload");
        }
        throw new Refusal(UNAUTHORIZED, "the token is missing or wrong; send it as 'Authorization: Bearer TOKEN'");
    }

    /** On every route, since even those that are open to all show whether a token is right. */
    private void limitGuesses(Request request) {
        boolean anyIsSet = hasToken() || settings.get().has(HttpKeys.READ_TOKEN);
        if (request.token().isEmpty() || !anyIsSet || !isFromOwnSite(request)) {
            return;
        }
        if (guesses.areUsedUp(request.client())) {
            throw new Refusal(
                    TOO_MANY_REQUESTS,
                    "too many wrong tokens from this address; try again in " + Guesses.RETRY_SECONDS + " s");
        }
        if (!offers(request, HttpKeys.TOKEN) && !offers(request, HttpKeys.READ_TOKEN)) {
            guesses.wrong(request.client(), request.token());
        }
    }

    private boolean isFromOwnSite(Request request) {
        return isOurHost(request) && !isCrossSite(request);
    }

    void requireOwnSite(Request request) {
        if (!isOurHost(request)) {
            throw new Refusal(FORBIDDEN, "the Host header is not this server's; add the name to 'http-hosts'");
        } else if (isCrossSite(request)) {
            throw new Refusal(FORBIDDEN, "requests from other sites are refused");
        }
    }

    private boolean offers(Request request, Key<Secret> token) {
        return settings.get()
                .find(token)
                .filter(secret -> secret.matches(request.token()))
                .isPresent();
    }

    /** A page whose own name has been pointed at this address (DNS rebinding) still sends that name. */
    private boolean isOurHost(Request request) {
        List<String> hosts = request.headers().getAll(HttpHeaderNames.HOST);
        Matcher host = HOST.matcher(hosts.size() == 1 ? hosts.get(0).toLowerCase(Locale.ROOT) : "");
        if (!host.matches()) {
            return false;
        }
        String name = Objects.requireNonNullElse(host.group(1), host.group(2));
        InetAddress number = NetUtil.createInetAddressFromIpAddressString(name);
        return name.equals("localhost")
                || settings.get().get(HttpKeys.HOSTS).contains(name)
                || (number != null && (!onLoopback || number.isLoopbackAddress()));
    }

    /** A link from elsewhere may open the page, and that is all. */
    private static boolean isCrossSite(Request request) {
        String host = request.header(HttpHeaderNames.HOST).orElse("");
        boolean foreignOrigin = request.header(HttpHeaderNames.ORIGIN)
                .filter(origin ->
                        !origin.equalsIgnoreCase("http://" + host) && !origin.equalsIgnoreCase("https://" + host))
                .isPresent();
        boolean foreignFetch = request.header("sec-fetch-site")
                .filter(site -> !site.equals("same-origin") && !site.equals("none"))
                .isPresent();
        boolean followsLink = request.path().isEmpty()
                && request.header("sec-fetch-dest").orElse("").equals("document");
        return foreignOrigin || (foreignFetch && !followsLink);
    }
}
