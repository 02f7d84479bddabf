package io.crosspatch.gateway.patch;

import io.crosspatch.codec.Decoder.Outcome;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.time.Scheduler;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of legs that hear each other. Speech comes in through a participant's {@link Inlet}, waits for the {@link
 * Floor}, is decoded on time by its {@link Playout}, is encoded once in each {@link Branch}, and leaves through the
 * {@link Outlet} of every other participant.
 */
// Lists are walked by index, as an iterator would be allocated for every frame.
public final class Patch {
    private final String name;
    private final Scheduler scheduler;
    private final Admission admission;
    private final Floor floor;
    private final List<Participant> participants = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();
    private final Observers observers = new Observers();

    public Patch(String name, FloorRules rules, Scheduler scheduler, Admission admission) {
        this.name = name;
        this.scheduler = scheduler;
        this.admission = admission;
        floor = new Floor(rules);
    }

    public String name() {
        return name;
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    public void setRules(FloorRules rules) {
        floor.setRules(rules);
    }

    public void addObserver(PatchObserver observer) {
        observers.add(observer);
    }

    public void removeObserver(PatchObserver observer) {
        observers.remove(observer);
    }

    /** The transmission that has the floor. */
    public @Nullable Transmission onAir() {
        return floor.holder();
    }

    /** Ends the transmission that has the floor, and those that its talker has queued behind it. */
    public void cutOff(Ending why) {
        Transmission holder = floor.holder();
        if (holder != null) {
            holder.source.inlet().abandon(why);
        }
    }

    /** Whether an RTP stream with this SSRC is one that the patch itself sends. */
    public boolean sendsStream(int ssrc) {
        for (int i = 0; i < participants.size(); i++) {
            if (participants.get(i).endpoint().sendsStream(ssrc)) {
                return true;
            }
        }
        return false;
    }

    void add(Participant participant) {
        participants.add(participant);
        if (branches.stream().noneMatch(branch -> branch.serves(participant))) {
            branches.add(new Branch(participant.endpoint().codec()));
        }
        for (Branch branch : branches) {
            participants.forEach(source -> branch.encoderFor(source.endpoint().codec()));
        }
        listeningChanged(participant);
    }

    void remove(Participant participant) {
        listeningChanged(participant);
        participants.remove(participant);
        branches.removeIf(branch -> participants.stream().noneMatch(branch::serves));
    }

    void modeChanged(PatchLeg leg) {
        for (Participant participant : List.copyOf(participants)) {
            if (participant.leg() == leg) {
                if (!leg.mayTalk()) {
                    participant.inlet().abandon(Ending.MUTED);
                }
                listeningChanged(participant);
            }
        }
    }

    void listeningChanged(Participant participant) {
        Transmission onAir = floor.holder();
        if (!participant.isListening()) {
            branches.forEach(branch -> branch.detach(participant.outlet()));
            participant.outlet().abandon();
        } else if (onAir != null) {
            attach(participant, onAir);
        }
    }

    private void attach(Participant listener, Transmission transmission) {
        if (listener == transmission.source || !listener.isListening()) {
            return;
        }
        for (int i = 0; i < branches.size(); i++) {
            if (branches.get(i).serves(listener)) {
                branches.get(i).attach(listener.outlet(), transmission);
            }
        }
    }

    Floor floor() {
        return floor;
    }

    PatchObserver observers() {
        return observers;
    }

    boolean admits(Transmission transmission) {
        return transmission.marks.emergency
                || admission.admits(transmission.leg().rules().turn().priority());
    }

    void started(Transmission transmission) {
        floor.grant(transmission);
        for (int i = 0; i < participants.size(); i++) {
            attach(participants.get(i), transmission);
        }
        observers.started(transmission);
    }

    void marksChanged(Transmission transmission) {
        for (int i = 0; i < branches.size(); i++) {
            branches.get(i).update(transmission.marks);
        }
    }

    /** Passes on one frame of the talker, with the speech that came of it. */
    void play(Frame frame, Outcome outcome, short[] speech, long dueNanos) {
        for (int i = 0; i < branches.size(); i++) {
            branches.get(i).play(frame, outcome, speech, dueNanos);
        }
        observers.heard(speech, speech.length);
    }

    /** Passes on speech that the talker's decoder still held after the last frame. */
    void playTail(short[] speech, long dueNanos) {
        for (int i = 0; i < branches.size(); i++) {
            branches.get(i).playTail(speech, dueNanos);
        }
        observers.heard(speech, speech.length);
    }

    void ended(Transmission transmission) {
        if (floor.holder() == transmission) {
            for (int i = 0; i < branches.size(); i++) {
                branches.get(i).finish(scheduler.nanoTime());
            }
            floor.release(transmission);
        }
        transmission.leg().counters().ended(transmission.ending);
        observers.ended(transmission);
    }

    /** Digits cross like speech: only from someone who could have the floor. */
    void relayDigit(Participant source, char digit) {
        Transmission onAir = floor.holder();
        if (!source.leg().mayTalk() || (onAir != null && onAir.source != source)) {
            return;
        }
        for (int i = 0; i < participants.size(); i++) {
            Participant listener = participants.get(i);
            if (listener != source && listener.isListening()) {
                listener.outlet().sendDigit(digit);
            }
        }
    }
}
