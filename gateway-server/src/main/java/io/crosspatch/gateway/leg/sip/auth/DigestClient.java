package io.crosspatch.gateway.leg.sip.auth;

import io.crosspatch.gateway.leg.sip.stack.Content;
import io.crosspatch.gateway.leg.sip.stack.Dialog;
import io.crosspatch.gateway.leg.sip.stack.Response;
import io.crosspatch.gateway.leg.sip.stack.Status;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends requests, and sends them again with credentials when a server or a proxy asks (RFC 3261 §22.2, §22.3). */
public record DigestClient(@Nullable Credentials credentials) {
    /** For peers that must learn nothing of our password. */
    public static final DigestClient ANONYMOUS = new DigestClient(null);

    /** A proxy's challenge, the server's, and one that has gone stale. */
    private static final int MAX_CHALLENGES = 3;

    private static final SecureRandom RANDOM = new SecureRandom();

    /** As {@link Dialog#send}. */
    public void send(Dialog dialog, String method, Content content, Consumer<Response> onFinal) {
        new Attempt(dialog, method, content, onFinal).send();
    }

    static String answer(Digest challenge, String method, String uri, Credentials credentials, String clientNonce) {
        Map<String, String> parameters = new HashMap<>(challenge.parameters());
        boolean protects = Stream.of(challenge.get("qop").split(",", -1))
                .anyMatch(qop -> qop.strip().equals("auth"));
        parameters.putAll(Map.of("uri", uri, "qop", protects ? "auth" : "", "nc", "00000001", "cnonce", clientNonce));
        Digest answer = new Digest(parameters);
        return "Digest username=" + Digest.quoted(credentials.user())
                + ", realm=" + Digest.quoted(answer.get("realm"))
                + ", nonce=" + Digest.quoted(answer.get("nonce"))
                + ", uri=" + Digest.quoted(uri)
                + ", response=" + Digest.quoted(answer.response(method, credentials))
                + ", algorithm=" + answer.algorithm()
                + (protects ? ", qop=auth, nc=00000001, cnonce=" + Digest.quoted(clientNonce) : "")
                + (answer.get("opaque").isEmpty() ? "" : ", opaque=" + Digest.quoted(answer.get("opaque")));
    }

    private final class Attempt {
        private final Dialog dialog;
        private final String method;
        private final Content content;
        private final Consumer<Response> onFinal;
        private final Map<String, String> answers = new LinkedHashMap<>();
        private int challenges;

        Attempt(Dialog dialog, String method, Content content, Consumer<Response> onFinal) {
            this.dialog = dialog;
            this.method = method;
            this.content = content;
            this.onFinal = onFinal;
        }

        void send() {
            Content signed = content;
            for (Map.Entry<String, String> answer : answers.entrySet()) {
                signed = signed.with(answer.getKey(), answer.getValue());
            }
            dialog.send(method, signed, response -> {
                if (meets(response)) {
                    send();
                } else {
                    onFinal.accept(response);
                }
            });
        }

        /** Prepares the answer to a challenge, unless the same party has refused it already. */
        private boolean meets(Response response) {
            boolean byProxy = response.status() == Status.PROXY_AUTHENTICATION_REQUIRED;
            if (credentials == null || (!byProxy && response.status() != Status.UNAUTHORIZED)) {
                return false;
            }
            String header = byProxy ? "Proxy-Authorization" : "Authorization";
            Optional<Digest> challenge = response.headers(byProxy ? "Proxy-Authenticate" : "WWW-Authenticate").stream()
                    .flatMap(value -> Digest.parse(value).stream())
                    .findFirst()
                    .filter(found ->
                            !answers.containsKey(header) || found.get("stale").equalsIgnoreCase("true"));
            if (challenge.isEmpty() || ++challenges > MAX_CHALLENGES) {
                return false;
            }
            String clientNonce = HexFormat.of().toHexDigits(RANDOM.nextLong());
            answers.put(header, answer(challenge.get(), method, response.requestUri(), credentials, clientNonce));
            return true;
        }
    }
}
