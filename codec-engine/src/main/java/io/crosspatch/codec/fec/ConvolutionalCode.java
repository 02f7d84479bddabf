package io.crosspatch.codec.fec;

/**
 * A convolutional code of rate 1/2 or 1/3. Immutable.
 *
 * <p>Inputs are arrays of one bit an element. Coded bits, and soft values for them, take {@link #STRIDE} elements a
 * step, whether the code uses the third or not. A state holds the latest inputs with the newest on top.
 */
public final class ConvolutionalCode {
    /** The elements that one step has in an array of coded bits. */
    public static final int STRIDE = 3;

    private final int memory;

    /** By the new input on top of the state; output i is bit i. */
    private final byte[] outputs;

    /** In a generator the top bit taps the new input and bit 0 the oldest. Every generator must tap both. */
    public ConvolutionalCode(int memory, int... generators) {
        this.memory = memory;
        outputs = new byte[2 << memory];
        for (int i = 0; i < generators.length; i++) {
            if (i == STRIDE || generators[i] >> memory != 1 || (generators[i] & 1) != 1) {
                throw new IllegalArgumentException("generator " + i + " is not supported");
            }
            for (int register = 0; register < outputs.length; register++) {
                outputs[register] |= (byte) ((Integer.bitCount(register & generators[i]) & 1) << i);
            }
        }
    }

    /** Encodes from state 0. The caller ends the input with as many zeros as the code has memory. */
    public void encodeTerminated(byte[] input, int steps, byte[] coded) {
        encode(0, input, steps, coded);
    }

    /** Encodes from the state in which the input ends. */
    public void encodeTailBiting(byte[] input, int steps, byte[] coded) {
        int state = 0;
        for (int age = 0; age < memory; age++) {
            state = state << 1 | input[steps - 1 - age];
        }
        encode(state, input, steps, coded);
    }

    /** Counts the coded bits that soft values contradict. */
    public static int countErrors(byte[] coded, short[] soft, int steps) {
        int errors = 0;
        for (int i = 0; i < STRIDE * steps; i++) {
            errors += ((1 - 2 * coded[i]) * soft[i]) >>> 31;
        }
        return errors;
    }

    int states() {
        return 1 << memory;
    }

    int outputs(int input, int state) {
        return outputs[input << memory | state];
    }

    int nextState(int input, int state) {
        return (input << memory | state) >> 1;
    }

    private void encode(int firstState, byte[] input, int steps, byte[] coded) {
        int state = firstState;
        for (int step = 0; step < steps; step++) {
            int bits = outputs(input[step], state);
            coded[STRIDE * step] = (byte) (bits & 1);
            coded[STRIDE * step + 1] = (byte) (bits >> 1 & 1);
            coded[STRIDE * step + 2] = (byte) (bits >> 2);
            state = nextState(input[step], state);
        }
    }
}
