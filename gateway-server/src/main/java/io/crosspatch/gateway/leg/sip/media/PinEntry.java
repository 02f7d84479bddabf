package io.crosspatch.gateway.leg.sip.media;

import io.crosspatch.gateway.config.Secret;

/** Collects a PIN, which ends with {@code #}. A {@code *} starts it again. */
final class PinEntry {
    private static final int MAX_TRIES = 3;
    private static final int MAX_DIGITS = 32;

    enum Result {
        PENDING,
        RIGHT,
        WRONG,
        /** Wrong, and that was the last try. */
        FAILED
    }

    private final Secret pin;
    private final StringBuilder typed = new StringBuilder();
    private int tries;

    PinEntry(Secret pin) {
        this.pin = pin;
    }

    Result press(char digit) {
        if (tries == MAX_TRIES) {
            return Result.PENDING;
        }
        if (digit == '*') {
            typed.setLength(0);
        } else if (digit == '#') {
            return judge();
        } else if (typed.length() < MAX_DIGITS) {
            typed.append(digit);
        }
        return Result.PENDING;
    }

    private Result judge() {
        if (pin.matches(typed.toString())) {
            return Result.RIGHT;
        }
        typed.setLength(0);
        return ++tries < MAX_TRIES ? Result.WRONG : Result.FAILED;
    }
}
