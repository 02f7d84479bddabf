package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.time.NanoClock;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** The server's side of logging in: challenges and tickets that each work once, and a bar on hosts that guess. */
final class Logins {
    enum Verdict {
        ACCEPTED,
        /** There were no credentials, or their challenge is no longer open. */
        CHALLENGE,
        WRONG,
        BARRED
    }

    static final int MAX_FAILURES = 5;

    private static final String REALM = "Crosspatch";
    private static final int MAX_REMEMBERED = 1024;
    private static final Duration MEMORY = Duration.ofMinutes(1);

    private final Map<String, Secret> passwords;
    /** Makes an unknown user cost the same work as a known one. */
    private final Secret nobodysPassword = new Secret(Digest.newToken());

    private final ExpiringMap<String, InetAddress> challenges;
    private final ExpiringMap<String, String> tickets;
    private final ExpiringMap<InetAddress, Integer> failures;

    /** With no passwords, everyone is accepted. */
    Logins(Map<String, Secret> passwords, NanoClock clock) {
        this.passwords = passwords;
        challenges = new ExpiringMap<>(MAX_REMEMBERED, MEMORY, clock);
        tickets = new ExpiringMap<>(MAX_REMEMBERED, MEMORY, clock);
        failures = new ExpiringMap<>(MAX_REMEMBERED, MEMORY, clock);
    }

    Verdict judge(InetAddress host, Digest credentials, String uri) {
        int failed = failures.get(host).orElse(0);
        if (passwords.isEmpty()) {
            return Verdict.ACCEPTED;
        }
        if (failed >= MAX_FAILURES) {
            return Verdict.BARRED;
        }
        if (challenges.take(credentials.get("nonce")).filter(host::equals).isEmpty()) {
            return Verdict.CHALLENGE;
        }
        if (credentials.proves(REALM, passwords.getOrDefault(credentials.get("username"), nobodysPassword), uri)) {
            return Verdict.ACCEPTED;
        }
        failures.put(host, failed + 1);
        return Verdict.WRONG;
    }

    /** The value of a {@code WWW-Authenticate} header. */
    String newChallenge(InetAddress host) {
        String nonce = Digest.newToken();
        challenges.put(nonce, host);
        return Digest.challenge(REALM, nonce);
    }

    /** The user whom accepted credentials name; nobody, where there are no passwords to prove it. */
    String userOf(Digest credentials) {
        return passwords.isEmpty() ? "" : credentials.get("username");
    }

    String newTicket(String user) {
        String ticket = Digest.newToken();
        tickets.put(ticket, user);
        return ticket;
    }

    /** Uses a ticket up, and returns its user. */
    Optional<String> redeem(String ticket) {
        return tickets.take(ticket);
    }
}
