package io.crosspatch.gateway.cli;

/** Ends a command with one line that names the cause and the mend. */
public final class CommandException extends RuntimeException {
    static final int FAILURE = 1;
    static final int WRONG_USAGE = 2;

    private static final long serialVersionUID = 1;

    private final int exitCode;

    private CommandException(String message, int exitCode) {
        super(message);
        this.exitCode = exitCode;
    }

    /** The command was right, but could not be done. */
    public static CommandException failure(String message) {
        return new CommandException(message, FAILURE);
    }

    /** The command line or the configuration is wrong. */
    public static CommandException usage(String message) {
        return new CommandException(message, WRONG_USAGE);
    }

    int exitCode() {
        return exitCode;
    }
}
