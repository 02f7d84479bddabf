package io.crosspatch.gateway.cli;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code crosspatch completion}. */
@Command(
        name = "completion",
        description = "Prints a script that completes commands, flags and formats in bash and zsh.",
        footer = "%nExample:%n  source <(crosspatch completion)")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class CompletionCommand implements Subcommand {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SHELL", arity = "0..1", description = "bash or zsh; one script serves both.")
    private String shell = "bash";

    @Override
    public Integer call() {
        Values.require(shell.matches("(?i)bash|zsh"), "there is no completion for '" + shell + "'; give bash or zsh");
        PrintWriter out = spec.commandLine().getOut();
        out.print(AutoComplete.bash("crosspatch", Main.commandLine()));
        out.flush();
        return 0;
    }
}
