package io.crosspatch.gateway.leg.p25;

import java.util.Arrays;

/**
 * One of P25's shortened Reed-Solomon codes over GF(64). A word is its 6-bit symbols packed top bit first, the message
 * before the parity, and the highest power first. An instance has working storage, and so belongs to one thread.
 */
final class ReedSolomon {
    static final int SYMBOL_BITS = 6;

    private static final int ORDER = 63;
    /** a^6 = a + 1. */
    private static final int FIELD_POLYNOMIAL = 0b100_0011;

    private static final int[] POWERS = new int[ORDER];
    private static final int[] LOGS = new int[ORDER + 1];

    static {
        for (int exponent = 0, value = 1; exponent < ORDER; exponent++) {
            POWERS[exponent] = value;
            LOGS[value] = exponent;
            value = value << 1 > ORDER ? value << 1 ^ FIELD_POLYNOMIAL : value << 1;
        }
    }

    private final int length;
    private final int paritySymbols;
    // Polynomials are held with the lowest power first.
    private final int[] generator;
    private final int[] remainder;
    private final int[] syndromes;
    private final int[] locator;
    private final int[] earlierLocator;
    private final int[] spare;

    ReedSolomon(int length, int messageSymbols) {
        this.length = length;
        paritySymbols = length - messageSymbols;
        generator = new int[paritySymbols + 1];
        remainder = new int[paritySymbols];
        syndromes = new int[paritySymbols];
        locator = new int[paritySymbols + 1];
        earlierLocator = new int[paritySymbols + 1];
        spare = new int[paritySymbols + 1];
        generator[0] = 1;
        for (int root = 1; root <= paritySymbols; root++) {
            for (int i = root; i >= 0; i--) {
                generator[i] = times(generator[i], power(root)) ^ (i > 0 ? generator[i - 1] : 0);
            }
        }
    }

    /** Fills in the parity of a word whose message is in place. */
    void encode(byte[] word) {
        Arrays.fill(remainder, 0);
        for (int at = 0; at < length - paritySymbols; at++) {
            int feedback = symbol(word, at) ^ remainder[paritySymbols - 1];
            for (int i = paritySymbols - 1; i >= 0; i--) {
                remainder[i] = times(feedback, generator[i]) ^ (i > 0 ? remainder[i - 1] : 0);
            }
        }
        for (int i = 0; i < paritySymbols; i++) {
            setSymbol(word, length - 1 - i, remainder[i]);
        }
    }

    /** Corrects a word in place. False means that it has too many errors, and is as it was. */
    boolean correct(byte[] word) {
        findSyndromes(word);
        int errors = findLocator();
        if (2 * errors > paritySymbols || countRoots() != errors) {
            return false;
        }
        for (int degree = 0; degree < length; degree++) {
            if (isWrong(degree)) {
                int at = length - 1 - degree;
                setSymbol(word, at, symbol(word, at) ^ errorValue(degree, errors));
            }
        }
        return true;
    }

    private void findSyndromes(byte[] word) {
        Arrays.fill(syndromes, 0);
        for (int at = 0; at < length; at++) {
            int symbol = symbol(word, at);
            for (int i = 0; i < paritySymbols; i++) {
                syndromes[i] = times(syndromes[i], power(i + 1)) ^ symbol;
            }
        }
    }

    /** Berlekamp-Massey. Returns the number of errors that the locator stands for. */
    private int findLocator() {
        Arrays.fill(locator, 0);
        Arrays.fill(earlierLocator, 0);
        locator[0] = 1;
        earlierLocator[0] = 1;
        int errors = 0;
        int earlierDiscrepancy = 1;
        for (int step = 0, shift = 1; step < paritySymbols; step++, shift++) {
            int discrepancy = locatorTimesSyndromes(step);
            System.arraycopy(locator, 0, spare, 0, spare.length);
            int scale = divide(discrepancy, earlierDiscrepancy);
            for (int i = shift; i < locator.length; i++) {
                locator[i] ^= times(scale, earlierLocator[i - shift]);
            }
            if (discrepancy != 0 && 2 * errors <= step) {
                errors = step + 1 - errors;
                System.arraycopy(spare, 0, earlierLocator, 0, spare.length);
                earlierDiscrepancy = discrepancy;
                shift = 0;
            }
        }
        return errors;
    }

    /** One coefficient of the product of the two polynomials. */
    private int locatorTimesSyndromes(int degree) {
        int sum = 0;
        for (int i = 0; i <= degree; i++) {
            sum ^= times(locator[i], syndromes[degree - i]);
        }
        return sum;
    }

    private int countRoots() {
        int roots = 0;
        for (int degree = 0; degree < length; degree++) {
            roots += isWrong(degree) ? 1 : 0;
        }
        return roots;
    }

    private boolean isWrong(int degree) {
        int sum = 0;
        for (int i = 0; i < locator.length; i++) {
            sum ^= times(locator[i], power(-degree * i));
        }
        return sum == 0;
    }

    /** Forney's formula. In this field, only the locator's odd terms are left in its derivative. */
    private int errorValue(int degree, int errors) {
        int evaluator = 0;
        int derivative = 0;
        for (int i = 0; i < errors; i++) {
            evaluator ^= times(locatorTimesSyndromes(i), power(-degree * i));
            derivative ^= i % 2 == 0 ? times(locator[i + 1], power(-degree * i)) : 0;
        }
        return divide(evaluator, derivative);
    }

    static int symbol(byte[] word, int index) {
        int value = 0;
        for (int bit = index * SYMBOL_BITS; bit < (index + 1) * SYMBOL_BITS; bit++) {
            value = value << 1 | (word[bit / Byte.SIZE] >> (7 - bit % Byte.SIZE) & 1);
        }
        return value;
    }

    /** Takes the low six bits of the value. */
    static void setSymbol(byte[] word, int index, int value) {
        for (int i = 0; i < SYMBOL_BITS; i++) {
            int bit = index * SYMBOL_BITS + i;
            int mask = 0x80 >> (bit % Byte.SIZE);
            boolean set = (value >> (SYMBOL_BITS - 1 - i) & 1) != 0;
            word[bit / Byte.SIZE] = (byte) (set ? word[bit / Byte.SIZE] | mask : word[bit / Byte.SIZE] & ~mask);
        }
    }

    private static int power(int exponent) {
        return POWERS[Math.floorMod(exponent, ORDER)];
    }

    private static int times(int a, int b) {
        return a == 0 || b == 0 ? 0 : power(LOGS[a] + LOGS[b]);
    }

    private static int divide(int a, int b) {
        return a == 0 ? 0 : power(LOGS[a] - LOGS[b]);
    }
}
