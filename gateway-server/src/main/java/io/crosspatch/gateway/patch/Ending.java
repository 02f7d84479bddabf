package io.crosspatch.gateway.patch;

/** Why a transmission ended, or why it never had the floor. */
public enum Ending {
    /** The talker's network said so. */
    END_MARKER,
    /** Its frames stopped coming, which is how plain RTP ends and how a lost end marker shows. */
    FRAMES_STOPPED,
    /** The voice detector heard no more. */
    VOICE_STOPPED,
    /** The next transmission of the same participant began. */
    SUPERSEDED,
    TALK_TIMEOUT,
    PREEMPTED,
    ENCRYPTED,
    /** Its leg or call went away, or the gateway stopped. */
    CLOSED,
    /** Its leg is listen-only, muted or disabled. */
    MUTED,
    /** Someone else had the floor. */
    BUSY,
    /** It began just after we stopped sending to its leg, and was too short to be a reply. */
    GUARD_TIME,
    /** It bore the talker ID that we were sending to its leg. */
    LOOP,
    /** It was a lone packet left over from the transmission before. */
    STRAGGLER,
    /** The gateway had no processor time, or the participant no queue space, for another. */
    OVERLOAD
}
