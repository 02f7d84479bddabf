package io.crosspatch.codec.amr;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The format {@code amr}: the single-channel storage format of RFC 4867 §5. Its framer has no state. */
record StorageFormat(@Override Codec codec) implements Format, Framer {
    /** In kbit/s, by frame type. */
    private static final List<String> MODES = List.of("4.75", "5.15", "5.9", "6.7", "7.4", "7.95", "10.2", "12.2");

    private static final Option MODE = new Option(
            "mode", "The encoder's rate in kbit/s: 4.75 (default), 5.15, 5.9, 6.7, 7.4, 7.95, 10.2 or 12.2.", false);

    @Override
    public String name() {
        return "amr";
    }

    @Override
    public int maxBlockBytes() {
        return FrameType.MAX_FRAME_BYTES;
    }

    @Override
    public int blockBytes(byte firstByte) {
        return FrameType.frameBytes(firstByte);
    }

    @Override
    public byte[] fileHeader() {
        return "#!AMR\n".getBytes(StandardCharsets.US_ASCII);
    }

    @Override
    public boolean marksBadFrames() {
        return true;
    }

    @Override
    public Framer newFramer() {
        return this;
    }

    @Override
    public List<Option> options() {
        return List.of(MODE);
    }

    @Override
    public Format with(String option, String value) {
        if (!option.equals(MODE.name())) {
            return Format.super.with(option, value);
        }
        int mode = MODES.indexOf(value.replaceFirst("0$", ""));
        if (mode < 0) {
            throw new IllegalArgumentException(
                    "mode must be one of " + String.join(", ", MODES) + ", not '" + value + "'");
        }
        return new StorageFormat(new AmrCodec(mode, true));
    }

    @Override
    public void requireCodec() {
        AmrLibrary.require();
    }

    @Override
    public void unpack(byte[] block, int offset, Frame[] frames) {
        byte header = block[offset];
        int length = FrameType.frameBytes(header);
        if (length < 0) {
            frames[0].setLost();
            return;
        }
        frames[0].setGood(block, offset, length);
        if (!FrameType.isGood(header)) {
            frames[0].markDamaged();
        }
    }

    /** A lost frame is stored as one with no data (§5.3), which decoders conceal. */
    @Override
    public int pack(Frame[] frames, byte[] block, int offset) {
        Frame frame = frames[0];
        if (!FrameType.isWhole(frame)) {
            block[offset] = FrameType.header(FrameType.NO_DATA, false);
            return 1;
        }
        System.arraycopy(frame.bytes(), 0, block, offset, frame.length());
        block[offset] = FrameType.header(FrameType.of(frame.bytes()[0]), !frame.isBad());
        return frame.length();
    }
}
