package io.crosspatch.loadtest.bench;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.gateway.cli.CommandException;
import io.crosspatch.gateway.cli.Table;
import io.crosspatch.gateway.cli.Values;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.OutputFile;
import io.crosspatch.loadtest.rig.Figures;
import io.crosspatch.loadtest.rig.Scratch;
import io.crosspatch.loadtest.rig.Speech;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code crosspatch bench quality}. */
@Command(
        name = "quality",
        description = "Scores speech after a chain of formats, with STOI and with any other program.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class QualityCommand implements Callable<Integer> {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    private record Scores(double stoi, double outside) {}

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "FOLDER", description = "A folder of WAV files, or one file.")
    private Path folder;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "STAGE",
            converter = Stage.Reader.class,
            description =
                    "A format, as in imbe; with bit errors, as in imbe-fec@5%%; or made from the one before by a program, as in 'imbe=encoder {in} {out}'. The chain begins and ends as pcm.")
    private List<Stage> stages;

    @Option(
            names = "--scorer",
            paramLabel = "COMMAND",
            description =
                    "Also scores with this program, as in 'pesq +8000 {reference} {degraded}'. It is given two WAV files, and the last number that it prints counts.")
    private @Nullable String scorer;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same bit errors (default: 1).")
    private long seed = 1;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Program outside = scorer == null ? null : new Program(scorer, "{reference}", "{degraded}");
        Table table = new Table("File", ">STOI", ">Scorer");
        List<Scores> all = new ArrayList<>();
        SplittableRandom seeds = new SplittableRandom(seed);
        try (Scratch scratch = new Scratch()) {
            for (Path file : files()) {
                Scores scores = score(file, outside, seeds, scratch);
                all.add(scores);
                add(table, String.valueOf(file.getFileName()), scores);
            }
        }
        add(table, "Mean", new Scores(mean(all, Scores::stoi), mean(all, Scores::outside)));
        table.print(spec.commandLine().getOut());
        spec.commandLine().getOut().flush();
        return 0;
    }

    private List<Path> files() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of(folder);
        }
        try (Stream<Path> all = Files.list(folder)) {
            List<Path> files = all.filter(
                            file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".wav"))
                    .sorted()
                    .toList();
            Values.require(!files.isEmpty(), folder + " has no WAV files; give a folder that has");
            return files;
        }
    }

    private Scores score(Path file, @Nullable Program outside, SplittableRandom seeds, Scratch scratch)
            throws IOException, InterruptedException {
        List<byte[]> reference = Speech.blocks(file, Speech.PCM);
        List<byte[]> blocks = reference;
        Format format = Speech.PCM;
        for (Stage stage :
                Stream.concat(stages.stream(), Stream.of(Stage.SPEECH)).toList()) {
            blocks = stage.pass(blocks, format, seeds.nextLong(), scratch);
            format = stage.format();
        }
        double stoi = stoi(file, reference, blocks);
        if (outside == null) {
            return new Scores(stoi, Double.NaN);
        }
        String printed = outside.run(
                        wav(reference, scratch.file("reference.wav")),
                        wav(blocks, scratch.file("degraded.wav")),
                        scratch)
                .output();
        String last = NUMBER.matcher(printed)
                .results()
                .reduce((before, after) -> after)
                .orElseThrow(() -> CommandException.failure("'" + scorer + "' printed no number for " + file))
                .group();
        return new Scores(stoi, Double.parseDouble(last));
    }

    private static double stoi(Path file, List<byte[]> reference, List<byte[]> degraded) {
        try {
            return Stoi.score(Speech.samples(reference, Speech.PCM), Speech.samples(degraded, Speech.PCM));
        } catch (IllegalArgumentException e) {
            throw CommandException.failure(file + " has too little speech to score; take it out of the folder");
        }
    }

    private static Path wav(List<byte[]> pcm, Path path) {
        try (OutputFile file = OutputFile.create(path, FormatChoice.BY_EXTENSION)) {
            pcm.forEach(block -> file.accept(block, 0, block.length));
            file.commit();
        }
        return path;
    }

    private static double mean(List<Scores> all, ToDoubleFunction<Scores> score) {
        return all.stream().mapToDouble(score).average().orElseThrow();
    }

    private void add(Table table, String name, Scores scores) {
        table.add(name, Figures.fixed(scores.stoi(), 3), scorer == null ? "" : Figures.fixed(scores.outside(), 3));
    }
}
