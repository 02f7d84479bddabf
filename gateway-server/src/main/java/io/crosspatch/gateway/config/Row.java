package io.crosspatch.gateway.config;

import java.util.List;
import java.util.regex.Pattern;

/** The cells of one row of a table, without quotes or padding, and the line on which it starts. */
record Row(int line, List<String> cells) {
    /** {@code #N/A} and {@code #REF!} are a spreadsheet's errors, not comments. */
    private static final Pattern COMMENT = Pattern.compile("#(?!N/A$|[A-Z/0]+[!?]$|#+$).*");

    /** Empty beyond the row's end. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    boolean isBlankOrComment() {
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                return cell.startsWith("#") && COMMENT.matcher(cell).matches();
            }
        }
        return true;
    }
}
