package io.crosspatch.gateway.http;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.TlsIdentity;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.server.HttpKeys;
import io.crosspatch.gateway.time.NanoClock;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for HTTP or HTTPS. */
public final class HttpServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);

    private final EventLoopGroup thread =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("http", true), NioIoHandler.newFactory());
    private final ExecutorService changes = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(Limits.WAITING_CHANGES),
            new DefaultThreadFactory("http-changes", true));
    private final Connections connections = new Connections();
    private final Streams streams = new Streams();
    private final Routes routes;
    private final Channel listener;
    private volatile @Nullable SslContext tls;

    public HttpServer(InetSocketAddress address, Backend backend) throws IOException {
        Guard guard = new Guard(address.getAddress(), backend.config()::settings, new Guesses(NanoClock.system()));
        routes = new Routes(backend, guard, new Events(backend));
        if (backend.config().settings().has(HttpKeys.TLS)) {
            backend.config().follow(settings -> settings.find(HttpKeys.TLS).ifPresent(this::identifyAs));
        }
        ChannelFuture bound = new ServerBootstrap()
                .group(thread)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        accept(channel);
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        listener = bound.channel();
        if (!bound.isSuccess()) {
            close();
            throw new IOException(
                    "cannot listen on TCP " + HostPort.of(address) + ": "
                            + bound.cause().getMessage(),
                    bound.cause());
        }
        announce(backend.config().settings());
    }

    /** Connections that are open keep the certificate that they began with. */
    private void identifyAs(TlsIdentity identity) {
        try {
            tls = identity.serverContext();
        } catch (SSLException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void accept(Channel channel) {
        SslContext context = tls;
        if (context != null) {
            channel.pipeline().addLast(context.newHandler(channel.alloc()));
        }
        new Connection(channel, routes, connections, streams, changes).start();
    }

    private void announce(Settings settings) {
        LOG.info("Status page at {}://{}/", tls == null ? "http" : "https", HostPort.of(address()));
        if (address().getAddress().isLoopbackAddress()) {
            return;
        }
        if (!settings.has(HttpKeys.TOKEN) && !settings.has(HttpKeys.READ_TOKEN)) {
            LOG.warn("'http' is off loopback and has no token, so only health is served; set 'http-token'");
        } else if (tls == null) {
            LOG.warn("'http' is off loopback, so its tokens cross the network in clear; set 'http-tls'");
        }
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) listener.localAddress();
    }

    @Override
    public void close() {
        changes.shutdownNow();
        thread.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
