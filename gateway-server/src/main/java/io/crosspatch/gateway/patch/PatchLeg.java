package io.crosspatch.gateway.patch;

/** A leg as its patch sees it. Most have one participant; a SIP leg has one for each call. */
public final class PatchLeg {
    /** What an operator has made of the leg. */
    public enum Mode {
        NORMAL,
        /** It listens, but is not heard. */
        MUTED,
        /** It neither listens nor is heard. */
        DISABLED
    }

    private final Patch patch;
    private final String name;
    private final LegRules rules;
    private final LegCounters counters;
    private volatile IdMap ids;
    private volatile Mode mode = Mode.NORMAL;

    public PatchLeg(Patch patch, String name, LegRules rules, LegCounters counters) {
        this.patch = patch;
        this.name = name;
        this.rules = rules;
        this.counters = counters;
        ids = rules.ids();
    }

    /** Adds a participant, who hears the rest of any transmission in progress. */
    public Participant join(Endpoint endpoint) {
        Participant participant = new Participant(this, endpoint);
        patch.add(participant);
        return participant;
    }

    /** Takes effect at once, in the middle of a transmission too. */
    public void setMode(Mode newMode) {
        mode = newMode;
        patch.modeChanged(this);
    }

    /** Replaces the ID map of the leg's rules, from the next talker on. Any thread may. */
    public void setIds(IdMap newIds) {
        ids = newIds;
    }

    IdMap ids() {
        return ids;
    }

    /** Any thread may ask. */
    public Mode mode() {
        return mode;
    }

    public Patch patch() {
        return patch;
    }

    public String name() {
        return name;
    }

    public LegCounters counters() {
        return counters;
    }

    LegRules rules() {
        return rules;
    }

    boolean mayTalk() {
        return mode == Mode.NORMAL && !rules.turn().listenOnly();
    }
}
