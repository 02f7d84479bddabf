package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.server.Shard;
import io.crosspatch.gateway.service.Service;
import java.io.IOException;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code crosspatch serve}. */
@Command(name = "serve", description = "Runs the gateway. SIGHUP reloads the configuration; SIGTERM stops it cleanly.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ServeCommand implements Subcommand {
    @Parameters(paramLabel = "CONFIG", description = "The YAML file.")
    private Path file;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            defaultValue = "0/1",
            description =
                    "Run only the patches of shard I of N, counted from 0. I may be a pod's name: crosspatch-2/4.")
    private String shard;

    @Override
    public Integer call() throws ConfigException, InterruptedException {
        Signals signals = Signals.thatStopOrReload();
        try (Service service = Service.start(file, shard())) {
            if (!signals.hearsHangUp()) {
                LoggerFactory.getLogger(ServeCommand.class)
                        .warn(
                                "SIGHUP is ignored, as under nohup, and will not reload; use setsid, or reload through the API");
            }
            while (signals.next() == Signals.Request.RELOAD) {
                service.reload();
            }
            service.drain();
        } catch (IOException e) {
            throw CommandException.failure(String.valueOf(e.getMessage()));
        }
        return 0;
    }

    private Shard shard() {
        try {
            return Shard.parse(shard);
        } catch (IllegalArgumentException e) {
            throw CommandException.usage("--shard: " + e.getMessage());
        }
    }
}
