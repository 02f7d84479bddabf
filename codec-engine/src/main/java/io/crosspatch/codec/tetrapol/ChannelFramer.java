package io.crosspatch.codec.tetrapol;

import static io.crosspatch.codec.fec.ConvolutionalCode.STRIDE;

import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.codec.fec.ConvolutionalCode;
import io.crosspatch.codec.fec.Crc;
import io.crosspatch.codec.fec.PackedBits;
import io.crosspatch.codec.fec.Viterbi;
import java.util.Arrays;

/**
 * The channel coding of a voice frame (PAS 0001-2 §6.1).
 *
 * <p>A zero that marks voice, the first 20 speech bits, two signalling bits and a CRC go through a tail-biting code of
 * rate 1/2. The other 100 speech bits follow bare. The whole is interleaved, precoded and scrambled.
 */
final class ChannelFramer implements Framer {
    static final int BLOCK_BYTES = 19;
    static final int BLOCK_BITS = BLOCK_BYTES * Byte.SIZE;
    static final int SCRAMBLER_PERIOD = 127;

    private static final int SPEECH_BITS = Rpcelp.FRAME_BYTES * Byte.SIZE;
    private static final int PROTECTED_BITS = 20;
    private static final int CHECKED_BITS = 1 + PROTECTED_BITS + 2;
    private static final int STEPS = CHECKED_BITS + 3;
    private static final int BARE_OFFSET = 2 * STEPS - PROTECTED_BITS;

    /** Three check bits pass one wrong block in eight, so a block that needed more corrections is not trusted. */
    private static final int MAX_CORRECTIONS = 5;

    private static final Crc CRC = Crc.of(0b1011);
    private static final ConvolutionalCode CODE = new ConvolutionalCode(2, 0b111, 0b101);
    private static final byte[] SCRAMBLER = scramblerSequence();

    private final ChannelFormat format;
    private final CipherDetector cipher = new CipherDetector();
    private final Viterbi viterbi = new Viterbi(CODE);
    private final byte[] speechBits = new byte[SPEECH_BITS];
    private final byte[] coderInput = new byte[STEPS];
    private final byte[] coded = new byte[STRIDE * STEPS];
    private final short[] soft = new short[STRIDE * STEPS];
    private final byte[] airBits = new byte[BLOCK_BITS];

    ChannelFramer(ChannelFormat format) {
        this.format = format;
    }

    /** Long enough to be read from any starting point without wrapping. */
    private static byte[] scramblerSequence() {
        byte[] sequence = new byte[SCRAMBLER_PERIOD + BLOCK_BITS];
        Arrays.fill(sequence, 0, 7, (byte) 1);
        for (int k = 7; k < sequence.length; k++) {
            sequence[k] = (byte) (sequence[k - 1] ^ sequence[k - 7]);
        }
        return sequence;
    }

    @Override
    public int pack(Frame[] frames, byte[] block, int offset) {
        PackedBits.unpack(TetrapolCodec.bitsOf(frames[0]), 0, Rpcelp.FRAME_BYTES, speechBits, 0);
        fillCoderInput();
        CODE.encodeTailBiting(coderInput, STEPS, coded);
        interleave();
        format.band().precode(airBits);
        scramble();
        PackedBits.pack(airBits, 0, block, offset, BLOCK_BYTES);
        return BLOCK_BYTES;
    }

    @Override
    public void unpack(byte[] block, int offset, Frame[] frames) {
        PackedBits.unpack(block, offset, BLOCK_BYTES, airBits, 0);
        scramble();
        format.band().undoPrecoding(airBits);
        deinterleave();
        viterbi.decodeTailBiting(soft, STEPS, coderInput);
        CODE.encodeTailBiting(coderInput, STEPS, coded);
        int corrections = ConvolutionalCode.countErrors(coded, soft, STEPS);
        System.arraycopy(coderInput, 1, speechBits, 0, PROTECTED_BITS);

        Frame frame = frames[0];
        PackedBits.pack(speechBits, 0, frame.bytes(), 0, Rpcelp.FRAME_BYTES);
        frame.setGood(Rpcelp.FRAME_BYTES);
        frame.setErrors(corrections, 0);
        boolean isVoice = coderInput[0] == 0;
        if (isVoice && corrections <= MAX_CORRECTIONS && field(CHECKED_BITS, STEPS) == expectedCheck()) {
            cipher.screen(frame);
        } else {
            frame.markDamaged();
        }
    }

    @Override
    public void reset() {
        cipher.reset();
    }

    private void fillCoderInput() {
        coderInput[0] = 0;
        System.arraycopy(speechBits, 0, coderInput, 1, PROTECTED_BITS);
        setField(1 + PROTECTED_BITS, CHECKED_BITS, format.signallingBits());
        setField(CHECKED_BITS, STEPS, expectedCheck());
    }

    /** The remainder is sent inverted. */
    private int expectedCheck() {
        return CRC.check(field(0, CHECKED_BITS)) ^ 0b111;
    }

    private int field(int from, int to) {
        int value = 0;
        for (int i = from; i < to; i++) {
            value = value << 1 | coderInput[i];
        }
        return value;
    }

    private void setField(int from, int to, int value) {
        for (int i = from; i < to; i++) {
            coderInput[i] = (byte) (value >> (to - 1 - i) & 1);
        }
    }

    private void interleave() {
        for (int j = 0; j < 2 * STEPS; j++) {
            airBits[format.band().position(j)] = coded[STRIDE * (j / 2) + j % 2];
        }
        for (int i = PROTECTED_BITS; i < SPEECH_BITS; i++) {
            airBits[format.band().position(BARE_OFFSET + i)] = speechBits[i];
        }
    }

    private void deinterleave() {
        for (int j = 0; j < 2 * STEPS; j++) {
            soft[STRIDE * (j / 2) + j % 2] =
                    (short) (1 - 2 * airBits[format.band().position(j)]);
        }
        for (int i = PROTECTED_BITS; i < SPEECH_BITS; i++) {
            speechBits[i] = airBits[format.band().position(BARE_OFFSET + i)];
        }
    }

    /** Is its own reverse. */
    private void scramble() {
        if (format.scrambling() != 0) {
            for (int j = 0; j < BLOCK_BITS; j++) {
                airBits[j] ^= SCRAMBLER[format.scrambling() + j];
            }
        }
    }
}
