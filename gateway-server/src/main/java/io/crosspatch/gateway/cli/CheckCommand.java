package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.server.GatewayKeys;
import io.crosspatch.gateway.server.Shard;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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

    @Option(
            names = "--shards",
            paramLabel = "N",
            description = "Print each patch's name, its shard among N, and its SIP extensions, separated by tabs.")
    private @Nullable Integer shards;

    @Override
    public Integer call() throws ConfigException {
        GatewayConfig config = GatewayConfig.load(file);
        PrintWriter out = spec.commandLine().getOut();
        if (shards == null) {
            out.println(file + " is valid: " + config.summary());
            config.origin().problems().remarks().forEach(out::println);
        } else {
            printShards(config, shards, out);
        }
        out.flush();
        return 0;
    }

    private void printShards(GatewayConfig config, int count, PrintWriter out) throws ConfigException {
        if (count < 1 || count > Shard.MAX_COUNT) {
            throw CommandException.usage("--shards must be 1 to " + Shard.MAX_COUNT);
        }
        Shard first = new Shard(0, count);
        first.select(config, new Problems(file.toString()));
        for (Settings patch : config.patches()) {
            StringJoiner line = new StringJoiner("\t").add(patch.get(GatewayKeys.NAME));
            line.add(Integer.toString(first.indexOf(patch)));
            GatewayKeys.extensions(patch).forEach(line::add);
            out.println(line);
        }
    }
}
