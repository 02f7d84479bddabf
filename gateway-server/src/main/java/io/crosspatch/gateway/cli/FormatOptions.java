package io.crosspatch.gateway.cli;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.InputFile;
import io.crosspatch.gateway.file.OutputFile;
import io.crosspatch.gateway.file.Selection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixins of commands that handle formats: this one for {@code --option}, and one for each file they have. */
final class FormatOptions {
    @Option(
            names = "--option",
            paramLabel = "NAME=VALUE",
            description = "Sets an option on every format that has it, such as band=vhf.")
    private Map<String, String> shared = new LinkedHashMap<>();

    /** Sets the options on a format that is not a file's, such as a leg's. */
    Format configure(Format format) {
        return new FormatChoice(null, Map.of(), shared).configure(format);
    }

    /** Refuses an option that none of the command's formats has. */
    void requireTakenBy(Format... formats) {
        for (String option : shared.keySet()) {
            if (Stream.of(formats).noneMatch(format -> FormatChoice.hasOption(format, option))) {
                List<String> known = Stream.of(formats)
                        .flatMap(format -> format.options().stream())
                        .map(Format.Option::name)
                        .distinct()
                        .toList();
                throw CommandException.usage("these formats have no option '" + option + "'; "
                        + (known.isEmpty() ? "leave it out" : "they have " + String.join(", ", known)));
            }
        }
    }

    /** For a command that reads a file. */
    static final class Input {
        @Option(
                names = "--from",
                paramLabel = "FORMAT",
                completionCandidates = InputNames.class,
                description = "The input's format, in place of its extension: ${COMPLETION-CANDIDATES}.")
        private @Nullable String format;

        @Option(names = "--from-option", paramLabel = "NAME=VALUE", description = "Sets an option on the input alone.")
        private Map<String, String> options = new LinkedHashMap<>();

        @Option(names = "--stream", paramLabel = "N", description = "In a capture: this stream, as inspect numbers it.")
        private @Nullable Integer stream;

        @Option(names = "--transmission", paramLabel = "N", description = "In a capture: this transmission alone.")
        private @Nullable Integer transmission;

        @Option(
                names = "--from-codec",
                paramLabel = "CODEC",
                description = "In a capture: the codec of RTP, in place of a guess.")
        private @Nullable String codec;

        FormatChoice choice(FormatOptions common) {
            Selection selection = new Selection(stream, transmission, codec == null ? null : RtpOptions.named(codec));
            return new FormatChoice(format, options, common.shared, selection);
        }
    }

    /** For a command that writes a file. */
    static final class Output {
        @Option(
                names = "--to",
                paramLabel = "FORMAT",
                completionCandidates = OutputNames.class,
                description = "The output's format, in place of its extension: ${COMPLETION-CANDIDATES}.")
        private @Nullable String format;

        @Option(names = "--to-option", paramLabel = "NAME=VALUE", description = "Sets an option on the output alone.")
        private Map<String, String> options = new LinkedHashMap<>();

        FormatChoice choice(FormatOptions common) {
            return new FormatChoice(format, options, common.shared);
        }
    }

    static final class InputNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return InputFile.formatNames().iterator();
        }
    }

    static final class OutputNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return OutputFile.formatNames().iterator();
        }
    }
}
