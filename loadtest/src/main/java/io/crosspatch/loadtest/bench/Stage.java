package io.crosspatch.loadtest.bench;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.cli.CommandException;
import io.crosspatch.gateway.cli.Values;
import io.crosspatch.loadtest.rig.FormatName;
import io.crosspatch.loadtest.rig.Scratch;
import io.crosspatch.loadtest.rig.Speech;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * One format that speech passes through, written {@code FORMAT[@BIT_ERRORS][=COMMAND]}.
 *
 * @param maker makes this format from the one before, in our place
 */
record Stage(Format format, double bitErrors, @Nullable Program maker) {
    static final Stage SPEECH = new Stage(Speech.PCM, 0, null);

    static final class Reader implements ITypeConverter<Stage> {
        @Override
        public Stage convert(String text) {
            String[] command = text.split("=", 2);
            String[] errors = command[0].split("@", 2);
            try {
                return new Stage(
                        new FormatName().convert(errors[0]),
                        errors.length == 1 ? 0 : new Values.Share().convert(errors[1]),
                        command.length == 1 ? null : Program.converter(command[1]));
            } catch (CommandException wrong) {
                throw new TypeConversionException(String.valueOf(wrong.getMessage()));
            }
        }
    }

    List<byte[]> pass(List<byte[]> blocks, Format from, long seed, Scratch scratch)
            throws IOException, InterruptedException {
        List<byte[]> made;
        if (maker == null) {
            made = Speech.convert(blocks, from, format);
        } else {
            Path output = scratch.file("made." + format.name());
            maker.convert(Program.write(blocks, from, "given", scratch), output, scratch);
            made = Speech.blocks(output, format);
        }
        Speech.damage(made, format, bitErrors, seed);
        return made;
    }
}
