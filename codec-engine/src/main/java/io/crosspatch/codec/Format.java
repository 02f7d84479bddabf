package io.crosspatch.codec;

import java.util.List;

/** A way to lay one codec's frames out as bytes, with or without channel coding: a run of <em>blocks</em>. */
public interface Format {
    /**
     * A setting that some formats have.
     *
     * @param name the name in configurations and on the command line
     * @param description one sentence, with the allowed values and the default
     * @param isFile whether the value is the path of a file
     */
    record Option(String name, String description, boolean isFile) {}

    /** The name in configurations, which is also the file extension. */
    String name();

    /** The codec whose frames this format holds. */
    Codec codec();

    /** The frames in one block: more than one where channel coding spans a slot. */
    default int framesPerBlock() {
        return 1;
    }

    /** The size of the largest block. */
    int maxBlockBytes();

    /** The size of the block that starts with this byte, or -1 if none does. */
    default int blockBytes(byte firstByte) {
        return maxBlockBytes();
    }

    /** The bytes that a file has before its first block. */
    default byte[] fileHeader() {
        return new byte[0];
    }

    /** Whether a block can tell its receiver that a frame is bad. */
    default boolean marksBadFrames() {
        return false;
    }

    /** Makes a framer for one direction of one stream. */
    Framer newFramer();

    /** The settings that {@link #with} takes. */
    default List<Option> options() {
        return List.of();
    }

    /**
     * Returns this format with one setting changed.
     *
     * @throws IllegalArgumentException if the option or value is wrong, with a message fit for users
     */
    default Format with(String option, String value) {
        throw new IllegalArgumentException(name() + " has no option '" + option + "'");
    }

    /**
     * Loads whatever this format's codec needs from the system.
     *
     * @throws IllegalStateException if something is missing, with a message that says what to install
     */
    default void requireCodec() {}
}
