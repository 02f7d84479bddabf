package io.crosspatch.gateway.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a {@link Type} needs while one document is read. */
public final class Reading {
    private static final int MAX_ID_ROWS = 1_000_000;

    private final Path folder;
    private final Map<String, String> environment;
    private final Problems problems;
    /** The only folders whose files may be named, or null if the document is trusted. */
    private final @Nullable List<Path> confinedTo;
    /** Many legs may name one large table. */
    private final Map<IdFile, Map<Integer, Integer>> idTables = new HashMap<>();

    private int idRows;

    /** Relative paths in the document start from {@code folder}. */
    public Reading(Path folder, Map<String, String> environment, Problems problems) {
        this(folder, environment, problems, null);
    }

    private Reading(Path folder, Map<String, String> environment, Problems problems, @Nullable List<Path> confinedTo) {
        this.confinedTo = confinedTo;
        this.folder = folder;
        this.environment = environment;
        this.problems = problems;
    }

    /** For another document, with the same folder and environment. */
    public Reading another(Problems itsProblems) {
        return new Reading(folder, environment, itsProblems, confinedTo);
    }

    /** For a document from the API, which may name no environment variable, and only files in these folders. */
    public Reading confinedTo(List<Path> folders) {
        return new Reading(folder, environment, problems, folders);
    }

    public Path resolve(String path) {
        Path file = folder.resolve(path).normalize();
        if (confinedTo != null && confinedTo.stream().noneMatch(allowed -> holds(allowed, file))) {
            // One message whether or not the file exists.
            throw new IllegalArgumentException("the API may only name a file that is in one of the 'http-folders'");
        }
        return file;
    }

    private static boolean holds(Path folder, Path file) {
        try {
            return file.toRealPath().startsWith(folder.toRealPath()) && Files.isRegularFile(file);
        } catch (IOException missing) {
            return false;
        }
    }

    public Problems problems() {
        return problems;
    }

    @Nullable
    String variable(String name) {
        if (confinedTo != null) {
            throw new IllegalArgumentException("the API may not read the environment; use a file in 'http-folders'");
        }
        return environment.get(name);
    }

    Map<Integer, Integer> idTable(IdFile file) {
        Map<Integer, Integer> table = idTables.get(file);
        if (table == null && idRows <= MAX_ID_ROWS) {
            table = file.read(problems::remark);
            idTables.put(file, table);
            idRows += table.size();
        }
        if (table == null || idRows > MAX_ID_ROWS) {
            throw new IllegalArgumentException("the ID tables together have more than " + MAX_ID_ROWS + " rows");
        }
        return table;
    }
}
