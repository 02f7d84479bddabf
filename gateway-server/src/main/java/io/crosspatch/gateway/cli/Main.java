package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Spelling;
import io.crosspatch.gateway.file.FileException;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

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
        if (args.length > 0 && args[0].equals("help")) {
            commandLine.addSubcommand(new HelpCommand());
        }
        return commandLine
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, given) -> wrongUsage(error))
                .setExecutionExceptionHandler((error, command, parsed) -> failed(error, command.getErr()));
    }

    private static int wrongUsage(ParameterException error) {
        CommandLine command = error.getCommandLine();
        String help = "see '" + command.getCommandSpec().qualifiedName() + " --help'";
        report(command.getErr(), cause(error) + "; " + help);
        return CommandException.WRONG_USAGE;
    }

    private static String cause(ParameterException error) {
        if (!(error instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            return String.valueOf(error.getMessage());
        }
        String word = unmatched.getUnmatched().get(0).replaceFirst("^(--.+?)=.*", "$1");
        CommandSpec command = error.getCommandLine().getCommandSpec();
        Set<String> known = unmatched.isUnknownOption()
                ? command.optionsMap().keySet()
                : command.subcommands().keySet();
        if (known.isEmpty()) {
            return "'" + word + "' is one argument too many; quote a name that has spaces";
        }
        return "unknown " + (unmatched.isUnknownOption() ? "option '" : "command '") + word + "'"
                + Spelling.nearest(word, List.copyOf(known))
                        .map(meant -> " (did you mean '" + meant + "'?)")
                        .orElse("");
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

    /** Says on standard error what did not stop a command. */
    static void warn(CommandSpec command, String message) {
        report(command.commandLine().getErr(), "warning: " + message);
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
