package io.crosspatch.gateway.service;

import io.crosspatch.gateway.activity.LastHeard;
import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.http.Backend;
import io.crosspatch.gateway.http.HttpServer;
import io.crosspatch.gateway.logging.Logs;
import io.crosspatch.gateway.metrics.GatewayMetrics;
import io.crosspatch.gateway.records.Records;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.server.GatewayKeys;
import io.crosspatch.gateway.server.Health;
import io.crosspatch.gateway.server.LiveConfig;
import io.crosspatch.gateway.server.Reload;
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

    private final Gateway gateway;
    private final LiveConfig config;
    private final Health health;
    private final Records records;
    private final LastHeard lastHeard;
    private final GatewayMetrics metrics;
    private final TroubleLog troubleLog;
    private @Nullable HttpServer http;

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

    private Service(LiveConfig.Source source) throws ConfigException, IOException {
        GatewayConfig first = source.load();
        gateway = Gateway.sizedFor(first);
        config = new LiveConfig(gateway, source, first);
        health = new Health(gateway, config);
        records = new Records(gateway);
        lastHeard = new LastHeard(gateway);
        metrics = new GatewayMetrics(gateway, config, health, records);
        troubleLog = new TroubleLog(gateway);
        try {
            config.follow(Logs::configure);
            config.follow(records::configure);
            health.watch(records::failures);
            InetSocketAddress address = first.settings().find(GatewayKeys.HTTP).orElse(null);
            if (address != null) {
                http = new HttpServer(address, new Backend(gateway, config, health, lastHeard, metrics));
            }
            config.start();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        LOG.info("Ready: {}", first.summary());
    }

    public Gateway gateway() {
        return gateway;
    }

    /** Where HTTP is served, with the port that was chosen if the configuration says 0. */
    public Optional<InetSocketAddress> httpAddress() {
        return Optional.ofNullable(http).map(HttpServer::address);
    }

    /** Reads the configuration again. A faulty one changes nothing. The outcome is logged as well as returned. */
    public Reload reload() {
        return config.reload();
    }

    /** Stops being ready, and gives transmissions in progress the {@code drain-time} to finish. */
    public void drain() throws InterruptedException {
        health.drain();
        LOG.info("Stopping");
        Drain.await(gateway, config.settings().get(GatewayKeys.DRAIN_TIME));
    }

    /** Ends every transmission and call properly, writes their records, and stops all threads. */
    @Override
    public void close() {
        config.close();
        troubleLog.close();
        gateway.close();
        records.close();
        lastHeard.close();
        if (http != null) {
            http.close();
        }
        metrics.close();
    }
}
