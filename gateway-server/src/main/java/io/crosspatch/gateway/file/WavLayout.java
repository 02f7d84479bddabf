package io.crosspatch.gateway.file;

import io.crosspatch.codec.pcm.G711;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** How a WAV file stores its samples: its {@code fmt} chunk. */
record WavLayout(Encoding encoding, ByteOrder order, int channels, int rateHz) {
    static final int EXTENSIBLE_BYTES = 40;

    private static final int MAX_CHANNELS = 256;
    private static final int MIN_RATE_HZ = 1000;
    private static final int MAX_RATE_HZ = 768_000;

    private static final int PLAIN_BYTES = 16;
    private static final int CHANNELS_OFFSET = 2;
    private static final int RATE_OFFSET = 4;
    private static final int BLOCK_ALIGN_OFFSET = 12;
    private static final int BITS_OFFSET = 14;
    private static final int SUBFORMAT_OFFSET = 24;
    private static final int EXTENSIBLE_TAG = 0xFFFE;

    /** The kinds of sample, by format tag and size. Samples of fewer bits fill the top of these. */
    enum Encoding {
        UNSIGNED_8(1, 1),
        SIGNED_16(1, 2),
        SIGNED_24(1, 3),
        SIGNED_32(1, 4),
        SIGNED_64(1, 8),
        FLOAT_32(3, 4),
        FLOAT_64(3, 8),
        A_LAW(6, 1),
        MU_LAW(7, 1);

        private final int tag;
        private final int bytes;

        Encoding(int tag, int bytes) {
            this.tag = tag;
            this.bytes = bytes;
        }
    }

    static WavLayout parse(ByteBuffer chunk, ByteSource source) {
        if (chunk.limit() < PLAIN_BYTES) {
            throw source.wrong("is damaged: its 'fmt' chunk has only " + chunk.limit() + " bytes");
        }
        int channels = chunk.getChar(CHANNELS_OFFSET);
        if (channels < 1 || channels > MAX_CHANNELS) {
            throw source.wrong("has " + channels + " channels; Crosspatch reads 1 to " + MAX_CHANNELS);
        }
        long rateHz = Integer.toUnsignedLong(chunk.getInt(RATE_OFFSET));
        if (rateHz < MIN_RATE_HZ || rateHz > MAX_RATE_HZ) {
            throw source.wrong(
                    "is sampled at " + rateHz + " Hz; Crosspatch reads " + MIN_RATE_HZ + " to " + MAX_RATE_HZ + " Hz");
        }
        int tag = chunk.getChar(0);
        if (tag == EXTENSIBLE_TAG && chunk.limit() >= EXTENSIBLE_BYTES) {
            tag = chunk.getChar(SUBFORMAT_OFFSET);
        }
        int bits = chunk.getChar(BITS_OFFSET);
        // Some writers get the block size wrong, but only it shows 24 bits that are kept in 32.
        int bytes = bits == 24 && chunk.getChar(BLOCK_ALIGN_OFFSET) == 4 * channels ? 4 : (bits + 7) / 8;
        for (Encoding encoding : Encoding.values()) {
            if (encoding.tag == tag && encoding.bytes == bytes) {
                return new WavLayout(encoding, chunk.order(), channels, (int) rateHz);
            }
        }
        throw source.wrong(
                "holds " + describe(tag, bits) + ", which Crosspatch does not read; " + ForeignFiles.MAKE_WAV);
    }

    /** The codec engine's format with samples like these, if it has one. */
    Optional<String> format() {
        return switch (encoding) {
            case SIGNED_16 -> order.equals(ByteOrder.LITTLE_ENDIAN) ? Optional.of("pcm") : Optional.empty();
            case A_LAW -> Optional.of("pcma");
            case MU_LAW -> Optional.of("pcmu");
            default -> Optional.empty();
        };
    }

    /** The size of one sample of every channel. */
    int instantBytes() {
        return channels * encoding.bytes;
    }

    /** The mean of the channels at one instant, on the 16-bit scale. */
    float mixDown(ByteBuffer samples, int offset) {
        double sum = 0;
        for (int channel = 0; channel < channels; channel++) {
            sum += sample(samples, offset + channel * encoding.bytes);
        }
        return (float) (sum / channels);
    }

    private double sample(ByteBuffer samples, int at) {
        return switch (encoding) {
            case UNSIGNED_8 -> ((samples.get(at) & 0xFF) - 128) * 0x1p8;
            case SIGNED_16 -> samples.getShort(at);
            case SIGNED_24 ->
                order.equals(ByteOrder.LITTLE_ENDIAN)
                        ? samples.getShort(at + 1) + (samples.get(at) & 0xFF) * 0x1p-8
                        : samples.getShort(at) + (samples.get(at + 2) & 0xFF) * 0x1p-8;
            case SIGNED_32 -> samples.getInt(at) * 0x1p-16;
            case SIGNED_64 -> samples.getLong(at) * 0x1p-48;
            case FLOAT_32 -> fromFloat(samples.getFloat(at));
            case FLOAT_64 -> fromFloat(samples.getDouble(at));
            case A_LAW -> G711.fromALaw(samples.get(at));
            case MU_LAW -> G711.fromMuLaw(samples.get(at));
        };
    }

    /** Clips first, so that one wild value cannot ring through the resampler. */
    private static double fromFloat(double value) {
        return Double.isNaN(value) ? 0 : Math.max(-1, Math.min(1, value)) * 0x1p15;
    }

    private static String describe(int tag, int bits) {
        return switch (tag) {
            case 0x02, 0x11 -> "ADPCM";
            case 0x31 -> "GSM 06.10";
            case 0x45, 0x64 -> "G.726";
            case 0x50, 0x55 -> "MP3";
            case 0x65, 0x28F -> "G.722";
            default -> bits + "-bit samples of WAV format " + tag;
        };
    }
}
