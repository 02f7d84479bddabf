package io.crosspatch.gateway.leg.testing;

import java.util.ArrayList;
import java.util.List;

/** One transmission as a far end heard it. */
public final class Call {
    /** The speech of each packet. */
    public final List<String> speech = new ArrayList<>();

    public final List<Double> millis = new ArrayList<>();
    /** Each talker that was named, in turn. */
    public final List<Integer> talkers = new ArrayList<>();

    public int talkgroup;
    public boolean emergency;
    public boolean ended;
    public double endMillis;

    public void name(int talker) {
        if (talkers.isEmpty() || talkers.get(talkers.size() - 1) != talker) {
            talkers.add(talker);
        }
    }
}
