package io.crosspatch.gateway.service;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.http.HttpServer;
import io.crosspatch.gateway.metrics.GatewayMetrics;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.server.GatewayKeys;
import io.crosspatch.gateway.server.Shard;
import io.crosspatch.gateway.server.TroubleLog;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A whole running server: the gateway with its status page, API, metrics and records. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    private interface Source {
        GatewayConfig load() throws ConfigException;
    }

    private final Source source;
    private final Gateway gateway;
    private final GatewayMetrics metrics;
    private final TroubleLog troubleLog;
    private @Nullable HttpServer http;
    private volatile boolean draining;

    /** Runs one shard's patches of a file, which {@link #reload} reads again. */
    public static Service start(Path file, Shard shard) throws ConfigException, IOException {
        return new Service(() -> shard.select(GatewayConfig.load(file), new Problems(file.toString())));
    }

    /**
     * Runs a configuration that is in no file. If it has an {@code http-token}, the status page signs in by itself
     * when opened as {@code /#token=...}.
     */
    public static Service start(GatewayConfig config) throws ConfigException, IOException {
        return new Service(() -> config);
    }

    private Service(Source source) throws ConfigException, IOException {
        this.source = source;
        GatewayConfig config = source.load();
        gateway = Gateway.sizedFor(config);
        metrics = new GatewayMetrics(gateway);
        troubleLog = new TroubleLog(gateway);
        try {
            InetSocketAddress address = config.settings().find(GatewayKeys.HTTP).orElse(null);
            if (address != null) {
                http = new HttpServer(
                        address,
                        gateway,
                        metrics,
                        () -> !draining && gateway.config().isPresent());
            }
            gateway.apply(config);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        LOG.info("Ready: {}", config.summary());
    }

    public Gateway gateway() {
        return gateway;
    }

    /** Where HTTP is served, with the port that was chosen if the configuration says 0. */
    public Optional<InetSocketAddress> httpAddress() {
        return Optional.ofNullable(http).map(HttpServer::address);
    }

    /** Reads the configuration again. A faulty one changes nothing, and is logged. */
    public void reload() {
        try {
            GatewayConfig config = source.load();
            gateway.apply(config);
            LOG.info("Reloaded: {}", config.summary());
        } catch (ConfigException e) {
            e.problems().forEach(problem -> LOG.error("Not reloaded: {}", problem));
        } catch (IOException e) {
            LOG.error("Not reloaded: {}", e.getMessage());
        }
    }

    /** Stops being ready, and gives transmissions in progress the {@code drain-time} to finish. */
    public void drain() throws InterruptedException {
        draining = true;
        LOG.info("Stopping");
        Drain.await(gateway, gateway.config().orElseThrow().settings().get(GatewayKeys.DRAIN_TIME));
    }

    /** Ends every transmission and call properly, and stops all threads. */
    @Override
    public void close() {
        troubleLog.close();
        gateway.close();
        if (http != null) {
            http.close();
        }
        metrics.close();
    }
}
