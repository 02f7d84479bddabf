package io.crosspatch.codec.tetrachannel;

import io.crosspatch.codec.tetra.Tetra;

/** The frames of one codec in a slot, and which of them are left when signalling steals its first half. */
enum SlotContents {
    ACELP(2, Tetra.FRAME_BYTES) {
        @Override
        SlotScheme scheme(boolean stolen) {
            return stolen ? SlotScheme.ACELP_STOLEN : SlotScheme.ACELP_NORMAL;
        }

        @Override
        boolean survivesStealing(int frame) {
            return frame == 1;
        }

        @Override
        byte[] blankSpeech() {
            return new byte[frames * frameBytes * Byte.SIZE];
        }
    },

    AMR(AmrSlot.FRAMES, AmrSlot.FRAME_BYTES) {
        @Override
        SlotScheme scheme(boolean stolen) {
            return stolen ? SlotScheme.AMR_STOLEN : SlotScheme.AMR_NORMAL;
        }

        @Override
        boolean survivesStealing(int frame) {
            return frame < 2;
        }

        @Override
        byte[] blankSpeech() {
            return AmrSlot.blankSpeech();
        }
    };

    final int frames;
    final int frameBytes;

    SlotContents(int frames, int frameBytes) {
        this.frames = frames;
        this.frameBytes = frameBytes;
    }

    abstract SlotScheme scheme(boolean stolen);

    abstract boolean survivesStealing(int frame);

    /** The bits of all the frames, with those set that are the same in every slot and so are not sent. */
    abstract byte[] blankSpeech();
}
