package io.crosspatch.gateway.patch;

/** Who is talking, and how urgently. The object is reused: copy what you keep. */
public final class Marks {
    /** The ID of a talker or talkgroup that is not known. */
    public static final int UNKNOWN = 0;

    int talker;
    int talkgroup;
    boolean emergency;
    boolean encrypted;
    String alias = "";

    Marks() {}

    /** The talker's radio ID. Towards a leg it has been through that leg's ID map, and is never unknown. */
    public int talker() {
        return talker;
    }

    /** The talkgroup on the talker's own network. */
    public int talkgroup() {
        return talkgroup;
    }

    public boolean emergency() {
        return emergency;
    }

    /** Never set towards a leg, since no encrypted transmission is passed on. */
    public boolean encrypted() {
        return encrypted;
    }

    /** The talker's callsign or name, or empty. It is a peer's text, and may hold anything. */
    public String alias() {
        return alias;
    }

    void copyFrom(Marks other) {
        talker = other.talker;
        talkgroup = other.talkgroup;
        emergency = other.emergency;
        encrypted = other.encrypted;
        alias = other.alias;
    }
}
