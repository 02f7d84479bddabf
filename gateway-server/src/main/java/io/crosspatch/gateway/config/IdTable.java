package io.crosspatch.gateway.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A table from one radio ID to another: written in place, or in a file as a spreadsheet exports it. */
public final class IdTable implements Type<Map<Integer, Integer>> {
    public static final IdTable TYPE = new IdTable();

    private static final Key<Path> FILE = Key.required("file", Types.PATH, "The CSV file.");
    private static final Key<String> TALKER = Key.required("talker", Types.text(64), "The heading of the talkers.");
    private static final Key<String> ID = Key.required("id", Types.text(64), "The heading of the IDs to send.");
    private static final Section COLUMNS = Section.of(FILE, TALKER, ID);

    private IdTable() {}

    @Override
    public Map<Integer, Integer> read(Node node, Reading reading) {
        if (node instanceof Node.Scalar) {
            return reading.idTable(new IdFile(Types.PATH.read(node, reading), null));
        }
        if (Nodes.find(node, FILE).isPresent()) {
            Settings columns = COLUMNS.read(node, reading);
            return columns.isValid()
                    ? reading.idTable(
                            new IdFile(columns.get(FILE), new IdFile.Headings(columns.get(TALKER), columns.get(ID))))
                    : Map.of();
        }
        Ids ids = new Ids();
        for (Node.Entry entry : Section.entriesOf(node)) {
            ids.put(entry.key().trimmed(), Types.text(32).read(entry.value(), reading));
        }
        return ids.toMap();
    }

    @Override
    public String summary() {
        return "{talker: ID, ...}, or a [CSV file](#id-tables)";
    }

    @Override
    public Map<String, Object> schema() {
        Map<String, Object> inPlace = Map.of("type", "object", "additionalProperties", Map.of("type", "integer"));
        return Map.of("anyOf", List.of(Map.of("type", "string"), inPlace, COLUMNS.schema()));
    }
}
