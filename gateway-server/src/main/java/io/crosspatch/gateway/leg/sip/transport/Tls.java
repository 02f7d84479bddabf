package io.crosspatch.gateway.leg.sip.transport;

import io.crosspatch.gateway.config.TlsIdentity;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The two sides of TLS. Without an identity we can only be the client. */
public record Tls(@Nullable SslContext server, SslContext client) {
    /**
     * Servers are checked against {@code authorities}, or if there are none against the JVM's own.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static Tls of(@Nullable TlsIdentity identity, List<X509Certificate> authorities) {
        SslContextBuilder client =
                SslContextBuilder.forClient().protocols(TlsIdentity.PROTOCOLS).endpointIdentificationAlgorithm("HTTPS");
        if (!authorities.isEmpty()) {
            client.trustManager(authorities);
        }
        try {
            return identity == null
                    ? new Tls(null, client.build())
                    : new Tls(
                            identity.serverContext(),
                            client.keyManager(identity.key(), identity.chain()).build());
        } catch (SSLException e) {
            throw new IllegalArgumentException("cannot set TLS up: " + e.getMessage(), e);
        }
    }
}
