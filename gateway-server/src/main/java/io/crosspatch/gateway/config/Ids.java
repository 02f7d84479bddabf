package io.crosspatch.gateway.config;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Gathers pairs of IDs, as people and spreadsheets write numbers. */
final class Ids {
    private static final int MAX_PAIRS = 500_000;

    /** IDs are whole, so three digits after a mark are thousands in every locale. */
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(?:[,.'\\u2019\\p{Zs}]\\d{3}){1,3}");

    private static final Pattern ZERO_DECIMALS = Pattern.compile("[.,]0{1,2}$");
    private static final Pattern DECIMAL = Pattern.compile("\\d{1,18}");
    private static final Pattern HEX = Pattern.compile("0[xX]\\p{XDigit}{1,8}");
    private static final Pattern EXPONENT = Pattern.compile("\\d([.,]\\d{1,17})?[eE]\\+?\\d{1,2}");
    private static final long NO_NUMBER = -1;

    private final Map<Integer, Integer> pairs = new HashMap<>();

    void put(String talker, String id) {
        int from = idOf(talker);
        int to = idOf(id);
        Integer before = pairs.putIfAbsent(from, to);
        if (before != null && before != to) {
            throw new IllegalArgumentException(from + " is mapped to both " + before + " and " + to + "; remove one");
        }
        if (pairs.size() > MAX_PAIRS) {
            throw new IllegalArgumentException("more than the limit of " + MAX_PAIRS + " rows");
        }
    }

    /** Not {@code Map.copyOf}, whose probing takes as long as a fleet's run of consecutive IDs. */
    Map<Integer, Integer> toMap() {
        return Collections.unmodifiableMap(pairs);
    }

    /** Whether a cell is meant as a number, even if it is mistyped. */
    static boolean startsAsNumber(String cell) {
        return !cell.isEmpty() && Character.isDigit(cell.charAt(0));
    }

    /** A rounded one counts, so that its column is found and it is refused by name. */
    static boolean isNumber(String cell) {
        return numberOf(cell) != NO_NUMBER || hasExponent(cell);
    }

    private static boolean hasExponent(String cell) {
        return EXPONENT.matcher(cell).matches();
    }

    private static long numberOf(String cell) {
        if (DECIMAL.matcher(cell).matches()) {
            return Long.parseLong(cell);
        }
        if (HEX.matcher(cell).matches()) {
            return Long.decode(cell);
        }
        if (hasExponent(cell)) {
            // Only if every digit is there has nothing been rounded away.
            BigDecimal number = new BigDecimal(cell.replace(',', '.'));
            return number.scale() == 0 ? number.longValue() : NO_NUMBER;
        }
        String whole = ZERO_DECIMALS.matcher(cell).replaceFirst("");
        String digits = GROUPED.matcher(whole).matches() ? whole.replaceAll("\\D", "") : whole;
        return DECIMAL.matcher(digits).matches() ? Long.parseLong(digits) : NO_NUMBER;
    }

    private static int idOf(String cell) {
        long id = numberOf(cell);
        if (id >= 1 && id <= Integer.MAX_VALUE) {
            return (int) id;
        }
        if (cell.isEmpty()) {
            throw new IllegalArgumentException("an ID is missing; fill it in, or remove the row");
        }
        if (id == NO_NUMBER && hasExponent(cell)) {
            throw new IllegalArgumentException(
                    cell + " may have been rounded; format the column as text and export again");
        }
        throw new IllegalArgumentException(
                "'" + cell + "' is not an ID, which is a whole number from 1 to " + Integer.MAX_VALUE);
    }
}
