package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.server.GatewayConfig;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code crosspatch check}. */
@Command(name = "check", description = "Validates a configuration without opening a port.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class CheckCommand implements Subcommand {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CONFIG", description = "The YAML file.")
    private Path file;

    @Override
    public Integer call() throws ConfigException {
        GatewayConfig config = GatewayConfig.load(file);
        spec.commandLine().getOut().println(file + " is valid: " + config.summary());
        return 0;
    }
}
