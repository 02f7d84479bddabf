package io.crosspatch.gateway.cli;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.file.ByteSource;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.InputFile;
import io.crosspatch.gateway.file.OutputFile;
import io.crosspatch.gateway.file.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code crosspatch convert}. */
@Command(
        name = "convert",
        description = "Converts speech between any two formats, chosen by the files' extensions.",
        footer = "%nExample:%n  crosspatch convert call.imbe-fec call.wav")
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

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        refuseToOverwriteInput();
        convert().forEach(warning -> Main.warn(spec, warning));
        return 0;
    }

    /** Returns the warnings, which must wait until the progress bar has been wiped. */
    private List<String> convert() {
        Format target = OutputFile.formatOf(out, to.choice(options));
        FormatChoice inChoice = from.choice(options);
        try (Progress progress = new Progress();
                InputFile input = InputFile.open(ByteSource.open(in).watchedBy(progress), inChoice)) {
            options.requireTakenBy(input.format(), target);
            Tally tally = new Tally();
            try (OutputFile output = OutputFile.create(out, to.choice(options))) {
                output.discardOnExit();
                input.beforeEachRead(output::flush);
                input.forEachRemaining(transmission -> tally.add(transmission.transcode(target, output)));
                output.commit();
            }
            return warnings(input, tally);
        }
    }

    /** Cipher text and a wrong scrambling constant come out as silence or noise, which should not go unexplained. */
    private static List<String> warnings(InputFile input, Tally tally) {
        List<String> warnings = new ArrayList<>(input.warnings());
        if (tally.isMostlyDamaged() || tally.looksEncrypted(input.format())) {
            warnings.add(tally.damagedFrames() + " of " + (tally.frames() - tally.lostFrames())
                    + " frames could not be played;"
                    + " the input is encrypted or damaged, or needs another format or other options");
        }
        return warnings;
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
