package io.crosspatch.gateway.leg.sip.auth;

import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.net.RecentMap;
import io.crosspatch.gateway.time.NanoClock;
import java.net.InetAddress;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Challenges callers and checks their answers. A nonce is good for one host and a short time, and costs no memory. */
final class DigestServer {
    private static final long NONCE_LIFE_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final int MAX_SPENT = 20_000;
    /** A nonce is its time of issue and a random number, each of 16 hexadecimal digits, and then their seal. */
    private static final int TIME_DIGITS = 16;

    private static final int UNSEALED_DIGITS = 32;

    enum Verdict {
        /** No answer to a challenge of ours. */
        ABSENT,
        /** The right password, with a nonce that is old or has been used. */
        STALE,
        WRONG,
        RIGHT
    }

    record Result(Verdict verdict, String user) {}

    private final NanoClock clock;
    private final SecureRandom random = new SecureRandom();
    private final String secret = randomHex() + randomHex();
    private final Map<String, Boolean> spent = new RecentMap<>(MAX_SPENT);

    DigestServer(NanoClock clock) {
        this.clock = clock;
    }

    /** MD5 only, as many telephones give up at the sight of anything else. */
    String challenge(String realm, InetAddress host, boolean stale) {
        String nonce = sealed(HexFormat.of().toHexDigits(clock.nanoTime()) + randomHex(), host);
        return "Digest realm=" + Digest.quoted(realm) + ", nonce=\"" + nonce + "\", algorithm=MD5, qop=\"auth\""
                + (stale ? ", stale=true" : "");
    }

    Result check(List<String> headers, String method, InetAddress host, String realm, Map<String, Secret> users) {
        Digest answer = headers.stream()
                .flatMap(header -> Digest.parse(header).stream())
                .filter(digest -> digest.get("realm").equals(realm) && isOurs(digest.get("nonce"), host))
                .findFirst()
                .orElse(null);
        if (answer == null) {
            return new Result(Verdict.ABSENT, "");
        }
        String user = answer.get("username");
        // An unknown user takes the same steps as a wrong password.
        Credentials credentials = new Credentials(user, users.getOrDefault(user, new Secret(secret)));
        if (!new Secret(answer.response(method, credentials)).matches(answer.get("response"))) {
            return new Result(Verdict.WRONG, "");
        }
        String nonce = answer.get("nonce");
        boolean fresh = clock.nanoTime() - HexFormat.fromHexDigitsToLong(nonce, 0, TIME_DIGITS) < NONCE_LIFE_NANOS;
        // The response differs with each honest use of a nonce, so a repeated one is a replay.
        boolean usable = fresh && spent.put(answer.get("response"), true) == null;
        return new Result(usable ? Verdict.RIGHT : Verdict.STALE, user);
    }

    private boolean isOurs(String nonce, InetAddress host) {
        return nonce.length() > UNSEALED_DIGITS
                && new Secret(sealed(nonce.substring(0, UNSEALED_DIGITS), host)).matches(nonce);
    }

    private String sealed(String text, InetAddress host) {
        return text
                + Digest.hex("SHA-256", secret + text + host.getHostAddress()).substring(0, UNSEALED_DIGITS);
    }

    private String randomHex() {
        return HexFormat.of().toHexDigits(random.nextLong());
    }
}
