package io.crosspatch.codec.tetrachannel;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Framer;
import java.util.List;
import java.util.Locale;

/** A run of traffic slots, interleaved and not scrambled. Nothing in a slot says whether it is stolen. */
record SlotFormat(
        @Override String name,
        @Override Codec codec,
        Runnable codecLoader,
        SlotContents contents,
        SlotLayout layout,
        boolean stolen)
        implements Format {
    private static final Option SLOTS = new Option(
            "slots",
            "The kind of every slot: normal (default), or stolen, with speech in its second half only.",
            false);

    @Override
    public int framesPerBlock() {
        return contents.frames;
    }

    @Override
    public int maxBlockBytes() {
        return layout.bytes(stolen);
    }

    @Override
    public boolean marksBadFrames() {
        return true;
    }

    @Override
    public Framer newFramer() {
        return new SlotFramer(this);
    }

    @Override
    public List<Option> options() {
        return List.of(SLOTS);
    }

    @Override
    public Format with(String option, String value) {
        return option.equals(SLOTS.name())
                ? new SlotFormat(name, codec, codecLoader, contents, layout, meansStolen(value))
                : Format.super.with(option, value);
    }

    @Override
    public void requireCodec() {
        codecLoader.run();
    }

    private static boolean meansStolen(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "normal" -> false;
            case "stolen" -> true;
            default -> throw new IllegalArgumentException("slots must be normal or stolen, not '" + value + "'");
        };
    }
}
