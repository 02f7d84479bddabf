package io.crosspatch.codec.imbe;

import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import java.util.Arrays;

/** The 144 bits of the air interface: block codes, modulation, interleaving and error estimation (§7.3 to §7.8). */
final class FecFramer implements Framer {
    static final int BLOCK_BYTES = 18;

    private final byte[] vectors = new byte[BLOCK_BYTES];
    private final int[] errorCounts = new int[BlockCode.VECTORS];
    private int modulationState;
    private float errorRate;

    @Override
    public int pack(Frame[] frames, byte[] block, int offset) {
        byte[] speechBits = Imbe.bitsToSend(frames[0]);
        Arrays.fill(vectors, (byte) 0);
        int dataAt = 0;
        int wordAt = 0;
        for (int i = 0; i < BlockCode.VECTORS; i++) {
            BlockCode code = BlockCode.ofVector(i);
            int data = Bits.read(speechBits, dataAt, code.dataBits);
            Bits.write(vectors, wordAt, code.wordBits, code.encode(data) ^ nextModulation(i));
            if (i == 0) {
                seedModulation(data);
            }
            dataAt += code.dataBits;
            wordAt += code.wordBits;
        }
        Interleaver.interleave(vectors, block, offset);
        return BLOCK_BYTES;
    }

    @Override
    public void unpack(byte[] block, int offset, Frame[] frames) {
        Frame frame = frames[0];
        Interleaver.deinterleave(block, offset, vectors);
        int totalErrors = correctInto(frame.bytes()); // eq. 95
        // The floor keeps a clean channel's rate from decaying into slow subnormal numbers.
        errorRate = Math.max(1e-9f, 0.95f * errorRate + 0.000365f * totalErrors); // eq. 96

        frame.setGood(Imbe.FRAME_BYTES);
        ErrorFigures.record(frame, totalErrors, errorRate, doubtfulVectors());
        boolean wronglyDemodulated = errorCounts[0] >= 2 && totalErrors >= 10 + 40 * errorRate; // eq. 97, 98
        if (wronglyDemodulated
                || ErrorFigures.callsForMuting(frame)
                || QuantizerValues.hasReservedPitch(frame.bytes())) {
            frame.markDamaged();
        }
    }

    @Override
    public void reset() {
        errorRate = 0;
    }

    /** Decodes the code vectors, and returns the number of bits that it corrected. */
    private int correctInto(byte[] speechBits) {
        Arrays.fill(speechBits, (byte) 0);
        int totalErrors = 0;
        int dataAt = 0;
        int wordAt = 0;
        for (int i = 0; i < BlockCode.VECTORS; i++) {
            BlockCode code = BlockCode.ofVector(i);
            int word = Bits.read(vectors, wordAt, code.wordBits) ^ nextModulation(i);
            int errors = code.errors(word);
            int data = code.data(word ^ errors);
            Bits.write(speechBits, dataAt, code.dataBits, data);
            if (i == 0) {
                seedModulation(data);
            }
            errorCounts[i] = Integer.bitCount(errors);
            totalErrors += errorCounts[i];
            dataAt += code.dataBits;
            wordAt += code.wordBits;
        }
        return totalErrors;
    }

    private int doubtfulVectors() {
        int doubtful = 0;
        for (int i = 0; i < BlockCode.VECTORS; i++) {
            doubtful |= errorCounts[i] == BlockCode.ofVector(i).correctableErrors ? 1 << i : 0;
        }
        return doubtful;
    }

    private void seedModulation(int u0) {
        modulationState = 16 * u0; // eq. 84
    }

    /** The pseudo-random mask of a code vector; the first and the last have none (eq. 85 to 93). */
    private int nextModulation(int vector) {
        if (vector == 0 || vector == BlockCode.VECTORS - 1) {
            return 0;
        }
        int state = modulationState;
        int mask = 0;
        for (int bits = BlockCode.ofVector(vector).wordBits; bits > 0; bits--) {
            state = 173 * state + 13849; // modulo 65536, as the higher bits never reach bit 15
            mask = (mask << 1) | ((state >> 15) & 1);
        }
        modulationState = state;
        return mask;
    }
}
