package io.crosspatch.gateway.capture;

import io.crosspatch.gateway.leg.Wiretap;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.stream.Heard;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The speech that one sender sent to one receiver. */
public final class CapturedStream {
    private final Flow flow;
    private final Reading reading;
    private final long packets;
    private final List<Heard> listed = new ArrayList<>();
    private final BitSet encrypted = new BitSet();
    private int transmissions;

    CapturedStream(Flow flow, Reading reading, long packets) {
        this.flow = flow;
        this.reading = reading;
        this.packets = packets;
    }

    public String protocol() {
        return flow.protocol();
    }

    public HostPort from() {
        return HostPort.of(flow.from());
    }

    public HostPort to() {
        return HostPort.of(flow.to());
    }

    public long packets() {
        return packets;
    }

    /** Its codec and how that is known, or else why it cannot be read. */
    public String description() {
        return reading.description();
    }

    public int transmissions() {
        return transmissions;
    }

    /** Its first transmissions: all of them, unless the capture has very many. */
    public List<Heard> listed() {
        return Collections.unmodifiableList(listed);
    }

    /** By its frames alone. */
    public boolean looksEncrypted(Heard transmission) {
        return wiretap()
                .filter(wiretap -> transmission.tally().looksEncrypted(wiretap.format()))
                .isPresent();
    }

    public boolean hasClearSpeech() {
        return encryptedTransmissions() < transmissions;
    }

    int encryptedTransmissions() {
        return encrypted.cardinality();
    }

    Flow flow() {
        return flow;
    }

    Optional<Wiretap> wiretap() {
        return Optional.ofNullable(reading.wiretap());
    }

    /** Transmissions are numbered from 1. */
    boolean isEncrypted(int number) {
        return encrypted.get(number);
    }

    void add(Heard transmission, boolean list) {
        encrypted.set(++transmissions, transmission.encrypted());
        if (list) {
            listed.add(transmission);
        }
    }
}
