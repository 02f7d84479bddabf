package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.file.FileException;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code crosspatch} command. */
@Command(
        name = "crosspatch",
        description = "A real-time voice gateway between P25, TETRA, TETRAPOL and telephone networks.",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        descriptionHeading = "%n",
        parameterListHeading = "%n",
        optionListHeading = "%nOptions:%n",
        commandListHeading = "%nCommands:%n",
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND")
public final class Main implements Runnable {
    private Main() {}

    @Override
    public void run() {
        throw CommandException.usage("a command is needed; see 'crosspatch --help', or try 'crosspatch demo'");
    }

    public static void main(String[] args) {
        System.exit(commandLine(args).execute(args));
    }

    /** Builds the parser with just the command that {@code args} names, or with all: each costs start-up time. */
    public static CommandLine commandLine(String... args) {
        List<Class<? extends Subcommand>> all = ServiceLoader.load(Subcommand.class).stream()
                .<Class<? extends Subcommand>>map(ServiceLoader.Provider::type)
                // In the help, the measuring tools come last.
                .sorted(Comparator.comparing(type -> !type.getPackageName().equals(Main.class.getPackageName())))
                .toList();
        List<Class<? extends Subcommand>> named = all.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine commandLine = new CommandLine(new Main());
        (named.isEmpty() ? all : named).forEach(commandLine::addSubcommand);
        return commandLine
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, given) -> wrongUsage(error))
                .setExecutionExceptionHandler((error, command, parsed) -> failed(error, command.getErr()));
    }

    private static int wrongUsage(ParameterException error) {
        CommandLine command = error.getCommandLine();
        report(
                command.getErr(),
                error.getMessage() + "; see '" + command.getCommandSpec().qualifiedName() + " --help'");
        return CommandException.WRONG_USAGE;
    }

    private static int failed(Exception error, PrintWriter err) {
        if (error instanceof ConfigException wrong) {
            wrong.problems().forEach(err::println);
            err.flush();
            return CommandException.WRONG_USAGE;
        }
        if (error instanceof FileException file) {
            return switch (file.fault()) {
                case CLOSED_PIPE -> 0;
                case USAGE -> failed(CommandException.usage(file.getMessage()), err);
                case FILE -> failed(CommandException.failure(file.getMessage()), err);
            };
        }
        if (error instanceof CommandException known) {
            report(err, String.valueOf(known.getMessage()));
            return known.exitCode();
        }
        report(err, "unexpected failure: " + error);
        return CommandException.FAILURE;
    }

    private static void report(PrintWriter err, String message) {
        err.println("crosspatch: " + message.replaceAll("\\p{Cc}+", " "));
        err.flush();
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"crosspatch " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
