package io.crosspatch.gateway.patch;

/** One party to a patch's floor: a leg, or one call of a SIP leg. */
public final class Participant {
    private final PatchLeg leg;
    private final Endpoint endpoint;
    private final Outlet outlet;
    private final Inlet inlet;
    private boolean wantsAudio = true;

    Participant(PatchLeg leg, Endpoint endpoint) {
        this.leg = leg;
        this.endpoint = endpoint;
        outlet = new Outlet(leg, endpoint);
        inlet = new Inlet(this, leg, endpoint);
    }

    /** Where the protocol puts what it receives. */
    public SpeechInput input() {
        return inlet;
    }

    /** Names a participant who is always the same talker, as a caller is. */
    public void identify(int talker, String alias) {
        inlet.identify(talker, alias);
    }

    /** Stops and restarts what is sent, as while a link is down or a call on hold. Each start still has its end. */
    public void setListening(boolean listening) {
        wantsAudio = listening;
        leg.patch().listeningChanged(this);
    }

    /** Cuts this participant's transmission short, with whatever is buffered, and releases a talk key. */
    public void stopTalking() {
        inlet.abandon(Ending.CLOSED);
    }

    /** Ends both directions at once and for good. */
    public void leave() {
        wantsAudio = false;
        inlet.shut();
        leg.patch().remove(this);
    }

    public PatchLeg leg() {
        return leg;
    }

    boolean isListening() {
        return wantsAudio && leg.mode() != PatchLeg.Mode.DISABLED;
    }

    Endpoint endpoint() {
        return endpoint;
    }

    Inlet inlet() {
        return inlet;
    }

    Outlet outlet() {
        return outlet;
    }
}
