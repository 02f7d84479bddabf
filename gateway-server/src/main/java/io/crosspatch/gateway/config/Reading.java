package io.crosspatch.gateway.config;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** What a {@link Type} needs while one document is read. */
public final class Reading {
    private final Path folder;
    private final Map<String, String> environment;
    private final Problems problems;
    /** Many legs may name one large table. */
    private final Map<Path, Map<Integer, Integer>> idTables = new HashMap<>();

    /** Relative paths in the document start from {@code folder}. */
    public Reading(Path folder, Map<String, String> environment, Problems problems) {
        this.folder = folder;
        this.environment = environment;
        this.problems = problems;
    }

    public Path resolve(String path) {
        return folder.resolve(path).normalize();
    }

    public Problems problems() {
        return problems;
    }

    Map<String, String> environment() {
        return environment;
    }

    Map<Path, Map<Integer, Integer>> idTables() {
        return idTables;
    }
}
