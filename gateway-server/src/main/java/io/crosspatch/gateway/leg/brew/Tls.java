package io.crosspatch.gateway.leg.brew;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crosspatch.gateway.config.TlsIdentity;
import io.crosspatch.gateway.net.HostPort;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * One side of TLS, ready for use. It is made while the configuration is read, and does the arithmetic of handshakes on
 * a thread of its own, so neither delays a media loop. Two are equal if they were made from the same certificates.
 */
final class Tls {
    private static final int MAX_WAITING_HANDSHAKES = 1024;
    private static final Executor HANDSHAKES = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(MAX_WAITING_HANDSHAKES),
            new DefaultThreadFactory("tls", true));

    private final Object source;
    private final SslContext context;

    private Tls(Object source, SslContext context) {
        this.source = source;
        this.context = context;
    }

    /** A client that trusts the authorities that Java does. */
    static Tls systemTrust() {
        return SystemTrust.INSTANCE;
    }

    /**
     * A client that trusts only these certificates.
     *
     * @throws IllegalArgumentException with a message for users
     */
    static Tls trusting(String certificates) {
        try {
            return client(certificates, SslContextBuilder.forClient().trustManager(stream(certificates)));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the file holds no certificate in PEM form", e);
        }
    }

    /**
     * A server.
     *
     * @throws IllegalArgumentException with a message for users
     */
    static Tls presenting(TlsIdentity identity) {
        try {
            return new Tls(
                    identity,
                    SslContextBuilder.forServer(identity.key(), identity.chain())
                            .build());
        } catch (SSLException e) {
            throw new IllegalArgumentException("cannot set TLS up: " + e.getMessage(), e);
        }
    }

    private static Tls client(String source, SslContextBuilder builder) {
        try {
            SslContext context =
                    builder.endpointIdentificationAlgorithm("HTTPS").build();
            // The first hello is written on the caller's thread, and loads much of the JDK's cryptography.
            SSLEngine rehearsal = context.newEngine(ByteBufAllocator.DEFAULT);
            rehearsal.wrap(
                    ByteBuffer.allocate(0),
                    ByteBuffer.allocate(rehearsal.getSession().getPacketBufferSize()));
            return new Tls(source, context);
        } catch (SSLException e) {
            throw new IllegalArgumentException("cannot set TLS up: " + e.getMessage(), e);
        }
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    /** Starts a handshake in which the server must prove that it is this host. */
    void connect(Channel channel, HostPort server) {
        channel.pipeline().addLast(context.newHandler(channel.alloc(), server.host(), server.port(), HANDSHAKES));
    }

    void serve(Channel channel) {
        channel.pipeline().addLast(context.newHandler(channel.alloc(), HANDSHAKES));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tls tls && source.equals(tls.source);
    }

    @Override
    public int hashCode() {
        return source.hashCode();
    }

    private static final class SystemTrust {
        static final Tls INSTANCE = client("", SslContextBuilder.forClient());
    }
}
