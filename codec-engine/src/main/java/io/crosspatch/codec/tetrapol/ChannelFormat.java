package io.crosspatch.codec.tetrapol;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Framer;
import java.util.List;
import java.util.Locale;

/** The format {@code tetrapol-fec}: frames as one cell sends them, without their header. */
record ChannelFormat(@Override Codec codec, Band band, int scrambling, int signallingBits) implements Format {
    private static final List<Option> OPTIONS = List.of(
            new Option("band", "The band, which decides the interleaving: uhf (default) or vhf.", false),
            new Option("scrambling", "The cell's scrambling constant, 1 to 127, or 0 (default) for none.", false),
            new Option("asb", "The signalling bits X and Y to send: 00 (default), 01, 10 or 11.", false),
            PlainFormat.LAR_TABLE);

    @Override
    public String name() {
        return "tetrapol-fec";
    }

    @Override
    public int maxBlockBytes() {
        return ChannelFramer.BLOCK_BYTES;
    }

    @Override
    public Framer newFramer() {
        return new ChannelFramer(this);
    }

    @Override
    public List<Option> options() {
        return OPTIONS;
    }

    @Override
    public Format with(String option, String value) {
        return switch (option) {
            case "band" -> new ChannelFormat(codec, parseBand(value), scrambling, signallingBits);
            case "scrambling" -> new ChannelFormat(codec, band, parseScrambling(value), signallingBits);
            case "asb" -> new ChannelFormat(codec, band, scrambling, parseSignallingBits(value));
            case "lar-table" ->
                new ChannelFormat(new TetrapolCodec(LarTableFile.read(value)), band, scrambling, signallingBits);
            default -> Format.super.with(option, value);
        };
    }

    private static Band parseBand(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "uhf" -> Band.UHF;
            case "vhf" -> Band.VHF;
            default -> throw new IllegalArgumentException("band must be uhf or vhf, not '" + value + "'");
        };
    }

    private static int parseScrambling(String value) {
        if (!value.matches("\\d{1,3}") || Integer.parseInt(value) > ChannelFramer.SCRAMBLER_PERIOD) {
            throw new IllegalArgumentException("scrambling must be a whole number from 0 to 127, not '" + value + "'");
        }
        return Integer.parseInt(value);
    }

    private static int parseSignallingBits(String value) {
        if (!value.matches("[01]{1,2}")) {
            throw new IllegalArgumentException("asb must be 00, 01, 10 or 11, not '" + value + "'");
        }
        return Integer.parseInt(value, 2);
    }
}
