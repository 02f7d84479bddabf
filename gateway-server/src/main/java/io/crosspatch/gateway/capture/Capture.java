package io.crosspatch.gateway.capture;

import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.file.ByteSource;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.stream.Heard;
import io.crosspatch.gateway.stream.Reassembler;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a capture holds. It is read through before any speech is taken from it: a codec shows only over many packets,
 * and a transmission may prove to be encrypted after its first frames.
 *
 * @param streams those that have speech, or that we cannot read; users number them from 1
 * @param notes what could not be read
 */
public record Capture(long packets, double seconds, List<CapturedStream> streams, List<String> notes) {
    public static final int MAX_LISTED_TRANSMISSIONS = 10_000;

    /** Leaves the source itself unread. */
    public static Capture survey(ByteSource source, FormatChoice choice) {
        try (ByteSource pass = reopen(source)) {
            Datagrams datagrams = new Datagrams(pass);
            StreamFinder finder = new StreamFinder();
            for (Datagram datagram = datagrams.next(); datagram != null; datagram = datagrams.next()) {
                finder.read(datagram);
            }
            List<CapturedStream> streams = finder.streams(choice);
            findTransmissions(source, streams);
            streams.removeIf(stream -> stream.flow().wiretap().isPresent() && stream.transmissions() == 0);
            List<String> notes = new ArrayList<>(datagrams.notes());
            if (finder.overflowed()) {
                notes.add("only its first " + StreamFinder.MAX_STREAMS + " streams are read; filter it with tshark");
            }
            return new Capture(datagrams.packets(), (double) datagrams.nanos() / 1e9, streams, notes);
        }
    }

    private static void findTransmissions(ByteSource source, List<CapturedStream> streams) {
        Lister lister = new Lister();
        Map<Flow, Tap> taps = new LinkedHashMap<>();
        for (CapturedStream stream : streams) {
            stream.wiretap().ifPresent(wiretap -> taps.put(stream.flow(), new Tap(wiretap, lister.of(stream))));
        }
        try (ByteSource pass = reopen(source)) {
            Datagrams datagrams = new Datagrams(pass);
            for (Datagram datagram = datagrams.next(); datagram != null; datagram = datagrams.next()) {
                Tap tap = taps.get(Flow.of(datagram));
                if (tap != null) {
                    tap.read(datagram.payload(), datagrams.nanos());
                }
            }
        }
        taps.values().forEach(Tap::end);
    }

    private static ByteSource reopen(ByteSource source) {
        return source.reopen()
                .orElseThrow(() -> source.wrong("is a pipe, but a capture is read more than once; save it first"));
    }

    /** Keeps the transmissions of all streams within one limit. */
    private static final class Lister {
        private long count;

        Reassembler.Listener of(CapturedStream stream) {
            return new Reassembler.Listener() {
                @Override
                public void frame(Frame frame) {}

                @Override
                public void ended(Heard transmission) {
                    stream.add(transmission, count++ < MAX_LISTED_TRANSMISSIONS);
                }
            };
        }
    }
}
