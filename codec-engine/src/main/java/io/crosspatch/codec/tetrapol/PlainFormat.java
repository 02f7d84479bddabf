package io.crosspatch.codec.tetrapol;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import java.util.List;

/** The format {@code tetrapol}: frames as they are. */
record PlainFormat(@Override Codec codec) implements Format {
    static final Option LAR_TABLE = new Option(
            "lar-table",
            "A CSV file with the columns lar, index and level, to use in place of the estimated LAR table.",
            true);

    @Override
    public String name() {
        return "tetrapol";
    }

    @Override
    public int maxBlockBytes() {
        return Rpcelp.FRAME_BYTES;
    }

    @Override
    public Framer newFramer() {
        return new PlainFramer();
    }

    @Override
    public List<Option> options() {
        return List.of(LAR_TABLE);
    }

    @Override
    public Format with(String option, String value) {
        return option.equals(LAR_TABLE.name())
                ? new PlainFormat(new TetrapolCodec(LarTableFile.read(value)))
                : Format.super.with(option, value);
    }

    private static final class PlainFramer implements Framer {
        private final CipherDetector cipher = new CipherDetector();

        @Override
        public void unpack(byte[] block, int offset, Frame[] frames) {
            frames[0].setGood(block, offset, Rpcelp.FRAME_BYTES);
            cipher.screen(frames[0]);
        }

        @Override
        public int pack(Frame[] frames, byte[] block, int offset) {
            System.arraycopy(TetrapolCodec.bitsOf(frames[0]), 0, block, offset, Rpcelp.FRAME_BYTES);
            return Rpcelp.FRAME_BYTES;
        }

        @Override
        public void reset() {
            cipher.reset();
        }
    }
}
