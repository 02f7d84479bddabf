package io.crosspatch.loadtest.load;

/** Looks for the most channels that hold: doubles until a run fails, then halves the gap down to 5%. */
final class Search {
    private static final int PRECISION_DIVISOR = 20;

    private final int first;
    private final int limit;
    private int held;
    private int failed;

    Search(int first, int limit) {
        this.first = first;
        this.limit = limit;
    }

    boolean isOver() {
        return failed == 0 ? held >= limit : failed - held <= Math.max(1, held / PRECISION_DIVISOR);
    }

    int next() {
        return failed == 0 ? Math.min(limit, Math.max(first, 2 * held)) : (held + failed) / 2;
    }

    void learn(int channels, boolean holds) {
        if (holds) {
            held = channels;
        } else {
            failed = channels;
        }
    }

    String verdict() {
        return "Most channels that hold: " + held + (failed == 0 ? ", which is all that --search allowed" : "");
    }
}
