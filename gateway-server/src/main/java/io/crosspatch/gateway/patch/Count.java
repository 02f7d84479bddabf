package io.crosspatch.gateway.patch;

/** What is counted for each leg, besides drops and endings. */
public enum Count {
    PACKETS_RECEIVED("Packets that came from the leg, dropped ones too"),
    PACKETS_SENT("Packets sent to the leg"),
    FRAMES_RECEIVED("Frames that came from the leg"),
    FRAMES_SENT("Frames sent to the leg"),
    FRAMES_LOST("Frames of the leg's transmissions that did not come in time"),
    FRAMES_REPEATED("Frames from the leg that were concealed by repeating"),
    FRAMES_MUTED("Frames from the leg that were muted"),
    CORRECTED_BITS("Bit errors that channel decoding found in the leg's frames"),
    DIGITS_RECEIVED("Keypad digits that came from the leg"),
    FAULTS("Internal errors that were contained in the leg");

    private final String description;

    Count(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }
}
