package io.crosspatch.gateway.leg.sip.transport;

import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.nio.file.Path;
import java.util.List;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The two sides of TLS. Without a certificate we can only be the client. */
public record Tls(@Nullable SslContext server, SslContext client) {
    private static final List<String> PROTOCOLS = List.of("TLSv1.3", "TLSv1.2");

    /**
     * Reads PEM files. Servers are checked against {@code trusted}, or else against the JVM's own authorities.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static Tls load(@Nullable Path certificate, @Nullable Path key, @Nullable Path trusted) {
        try {
            SslContextBuilder client =
                    SslContextBuilder.forClient().protocols(PROTOCOLS).endpointIdentificationAlgorithm("HTTPS");
            if (trusted != null) {
                client.trustManager(trusted.toFile());
            }
            if (certificate == null || key == null) {
                return new Tls(null, client.build());
            }
            SslContextBuilder server = SslContextBuilder.forServer(certificate.toFile(), key.toFile());
            return new Tls(
                    server.protocols(PROTOCOLS).build(),
                    client.keyManager(certificate.toFile(), key.toFile()).build());
        } catch (SSLException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    e.getMessage() + "; give PEM files, with the key in unencrypted PKCS #8", e);
        }
    }
}
