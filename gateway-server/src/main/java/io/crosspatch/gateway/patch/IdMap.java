package io.crosspatch.gateway.patch;

import java.util.Arrays;
import java.util.Map;

/** The IDs by which one leg's network knows the talkers of the others. */
public final class IdMap {
    private final int[] talkers;
    private final int[] ids;
    private final int fallback;

    /** With an empty table, IDs pass as they are. */
    public IdMap(Map<Integer, Integer> table, int fallback) {
        talkers = table.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
        ids = Arrays.stream(talkers).map(table::get).toArray();
        this.fallback = fallback;
    }

    /** The ID to send: the fallback for a talker who is unknown, missing from the table, or too wide for the leg. */
    int idFor(int talker, int maxId) {
        int id = talker;
        if (talkers.length > 0) {
            int found = Arrays.binarySearch(talkers, talker);
            id = found < 0 ? Marks.UNKNOWN : ids[found];
        }
        return id > 0 && id <= maxId ? id : fallback;
    }
}
