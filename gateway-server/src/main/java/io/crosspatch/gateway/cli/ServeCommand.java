package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.http.HttpServer;
import io.crosspatch.gateway.metrics.GatewayMetrics;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.server.GatewayKeys;
import io.crosspatch.gateway.server.TroubleLog;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code crosspatch serve}. */
@Command(name = "serve", description = "Runs the gateway. SIGHUP reloads the configuration; SIGTERM stops it cleanly.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ServeCommand implements Subcommand {
    @Parameters(paramLabel = "CONFIG", description = "The YAML file.")
    private Path file;

    @Override
    public Integer call() throws ConfigException, InterruptedException {
        Signals signals = new Signals();
        GatewayConfig config = GatewayConfig.load(file);
        Logger log = LoggerFactory.getLogger(ServeCommand.class);
        InetSocketAddress httpAddress = config.settings().find(GatewayKeys.HTTP).orElse(null);
        try (Gateway gateway = Gateway.sizedFor(config);
                GatewayMetrics metrics = new GatewayMetrics(gateway);
                TroubleLog unusedLog = new TroubleLog(gateway);
                HttpServer unusedHttp = httpAddress == null ? null : new HttpServer(httpAddress, gateway, metrics)) {
            gateway.apply(config);
            log.info("Ready: {}", config.summary());
            while (signals.next() == Signals.Request.RELOAD) {
                reload(gateway, log);
            }
            log.info("Stopping");
        } catch (IOException e) {
            throw CommandException.failure(String.valueOf(e.getMessage()));
        }
        return 0;
    }

    private void reload(Gateway gateway, Logger log) {
        try {
            GatewayConfig config = GatewayConfig.load(file);
            gateway.apply(config);
            log.info("Reloaded: {}", config.summary());
        } catch (ConfigException e) {
            e.problems().forEach(problem -> log.error("Not reloaded: {}", problem));
        } catch (IOException e) {
            log.error("Not reloaded: {}", e.getMessage());
        }
    }
}
