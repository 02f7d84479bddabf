package io.crosspatch.gateway.cli;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.file.FileException;
import io.crosspatch.gateway.file.InputFile;
import io.crosspatch.gateway.file.OutputFile;
import io.crosspatch.gateway.file.Transmission;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code crosspatch convert}. */
@Command(
        name = "convert",
        description = "Converts speech between any two formats, chosen by the files' extensions.",
        sortOptions = false)
public final class ConvertCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "IN", description = "The file to read, or - for standard input.")
    private Path in = InputFile.PIPE;

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write, or - for standard output.")
    private Path out = InputFile.PIPE;

    @Mixin
    private FormatOptions.Input from = new FormatOptions.Input();

    @Mixin
    private FormatOptions.Output to = new FormatOptions.Output();

    @Mixin
    private FormatOptions options = new FormatOptions();

    @Override
    public Integer call() {
        refuseToOverwriteInput();
        try {
            convert();
            return 0;
        } catch (FileException e) {
            return switch (e.fault()) {
                case CLOSED_PIPE -> 0;
                case USAGE -> throw CommandException.usage(e.getMessage());
                case FILE -> throw CommandException.failure(e.getMessage());
            };
        }
    }

    private void convert() {
        Format target = OutputFile.formatOf(out, to.choice(options));
        try (InputFile input = InputFile.open(in, from.choice(options))) {
            Transmission first = input.next();
            options.requireTakenBy(first.format(), target);
            try (OutputFile output = OutputFile.create(out, to.choice(options));
                    Progress progress = new Progress(input)) {
                output.discardOnExit();
                input.beforeEachRead(() -> {
                    output.flush();
                    progress.update();
                });
                first.transcode(target, output);
                input.forEachRemaining(transmission -> transmission.transcode(target, output));
                output.commit();
            }
        }
    }

    private void refuseToOverwriteInput() {
        Path read = in.equals(InputFile.PIPE) ? Path.of("/dev/stdin") : in;
        Path written = out.equals(InputFile.PIPE) ? Path.of("/dev/stdout") : out;
        try {
            if (Files.isRegularFile(read) && Files.exists(written) && Files.isSameFile(read, written)) {
                throw CommandException.usage(in + " and " + out + " are the same file; name another output");
            }
        } catch (IOException e) {
            throw CommandException.failure("cannot compare " + in + " with " + out + ": " + e.getMessage());
        }
    }
}
