package io.crosspatch.gateway.capture;

import io.crosspatch.gateway.capture.Offers.Offer;
import io.crosspatch.gateway.file.FormatChoice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The first pass over a capture: which streams it has, and how each can be read. */
final class StreamFinder {
    static final int MAX_STREAMS = 1000;

    /** Flows that have yet to prove themselves, as most chance likenesses never do. */
    private static final int MAX_DOUBTFUL = 1000;

    private static final int PACKETS_TO_PROVE = 3;

    private static final class Candidate {
        final RtpSample sample = new RtpSample();
        Optional<Offer> offer = Optional.empty();
        long packets;
    }

    private final Offers offers = new Offers();
    private final Map<Flow, Candidate> doubtful = new LinkedHashMap<>();
    private final Map<Flow, Candidate> proven = new LinkedHashMap<>();
    private boolean overflowed;

    void read(Datagram datagram) {
        Flow flow = Flow.of(datagram);
        if (flow == null) {
            offers.read(datagram.payload());
            return;
        }
        Candidate known = proven.get(flow);
        Candidate candidate = known != null ? known : doubtful.computeIfAbsent(flow, unused -> new Candidate());
        boolean isPlainRtp = flow.wiretap().isEmpty();
        if (isPlainRtp) {
            candidate.sample.add(datagram.payload());
        }
        if (++candidate.packets >= PACKETS_TO_PROVE && known == null && (!isPlainRtp || candidate.sample.isStream())) {
            prove(flow, candidate);
        }
        if (doubtful.size() > MAX_DOUBTFUL) {
            doubtful.remove(doubtful.keySet().iterator().next());
        }
    }

    /** In the order in which they began. */
    List<CapturedStream> streams(FormatChoice choice) {
        List<CapturedStream> streams = new ArrayList<>();
        proven.forEach((flow, candidate) -> {
            CodecGuess guess = new CodecGuess(flow.payloadType(), candidate.sample, candidate.offer, choice);
            if (flow.wiretap().isPresent() || guess.isSpeech()) {
                Reading reading = flow.wiretap().map(Reading::of).orElseGet(guess::reading);
                streams.add(new CapturedStream(flow, reading, candidate.packets));
            }
        });
        return streams;
    }

    boolean overflowed() {
        return overflowed;
    }

    private void prove(Flow flow, Candidate candidate) {
        doubtful.remove(flow);
        if (proven.size() == MAX_STREAMS) {
            overflowed = true;
        } else {
            // Ports are used again, so the SDP that counts is the one in force now.
            candidate.offer = offers.about(flow);
            proven.put(flow, candidate);
        }
    }
}
