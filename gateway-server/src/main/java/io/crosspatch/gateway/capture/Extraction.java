package io.crosspatch.gateway.capture;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.file.ByteSource;
import io.crosspatch.gateway.file.FileException;
import io.crosspatch.gateway.file.Selection;
import io.crosspatch.gateway.file.Transmission;
import io.crosspatch.gateway.leg.Wiretap;
import io.crosspatch.gateway.stream.Heard;
import io.crosspatch.gateway.stream.Reassembler;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The last pass over a capture: the frames of the transmissions that the user chose. */
final class Extraction implements Iterator<Transmission>, Reassembler.Listener {
    private record Numbered(int transmission, Frame frame) {}

    private final Datagrams datagrams;
    private final CapturedStream stream;
    private final @Nullable Integer wanted;
    private final Format format;
    private final Tap tap;
    /** What the last datagram released, which is a few seconds of speech at most. */
    private final Queue<Numbered> released = new ArrayDeque<>();

    private int arriving = 1;
    private int taken;
    private boolean exhausted;

    private Extraction(ByteSource source, CapturedStream stream, Wiretap wiretap, @Nullable Integer wanted) {
        datagrams = new Datagrams(source);
        this.stream = stream;
        this.wanted = wanted;
        format = wiretap.format();
        tap = new Tap(wiretap, this);
    }

    static Iterator<Transmission> of(Capture capture, ByteSource source, Selection selection) {
        CapturedStream stream = choose(capture, source, selection.stream());
        Wiretap wiretap = stream.wiretap()
                .orElseThrow(() -> source.wrong("has a stream that cannot be read: " + stream.description()));
        Integer wanted = selection.transmission();
        if (wanted != null && (wanted < 1 || wanted > stream.transmissions())) {
            throw FileException.usage("that stream has no transmission " + wanted + seeInspect(source));
        }
        if (stream.transmissions() > 0 && (wanted == null ? !stream.hasClearSpeech() : stream.isEncrypted(wanted))) {
            throw source.wrong("has only encrypted speech there, and Crosspatch never decrypts");
        }
        capture.notes().forEach(source::warn);
        if (wanted == null && stream.encryptedTransmissions() > 0) {
            source.warn("encrypted transmissions are left out (" + stream.encryptedTransmissions() + ")");
        }
        return new Extraction(source, stream, wiretap, wanted);
    }

    private static CapturedStream choose(Capture capture, ByteSource source, @Nullable Integer number) {
        List<CapturedStream> streams = capture.streams();
        if (streams.isEmpty()) {
            throw source.wrong("has no speech in a UDP protocol that Crosspatch reads"
                    + (capture.notes().isEmpty() ? "" : "; " + String.join("; ", capture.notes())));
        }
        if (number == null && streams.size() > 1) {
            throw FileException.usage(source.name() + " has " + streams.size() + " streams, so --stream must choose one"
                    + seeInspect(source));
        }
        if (number != null && (number < 1 || number > streams.size())) {
            throw FileException.usage(source.name() + " has no stream " + number + seeInspect(source));
        }
        return streams.get(number == null ? 0 : number - 1);
    }

    private static String seeInspect(ByteSource source) {
        return "; see 'crosspatch inspect " + source.name() + "'";
    }

    @Override
    public void frame(Frame frame) {
        if ((wanted == null || wanted == arriving) && !stream.isEncrypted(arriving)) {
            Frame copy = new Frame(format.codec());
            copy.copyFrom(frame);
            released.add(new Numbered(arriving, copy));
        }
    }

    @Override
    public void ended(Heard transmission) {
        arriving++;
        exhausted |= wanted != null && arriving > wanted;
    }

    @Override
    public boolean hasNext() {
        while (hasFrameOf(taken)) {
            released.remove();
        }
        return !released.isEmpty();
    }

    @Override
    public Transmission next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        taken = released.element().transmission();
        int number = taken;
        return new Transmission() {
            @Override
            public Format format() {
                return format;
            }

            @Override
            public boolean read(Frame frame) {
                boolean hasFrame = hasFrameOf(number);
                if (hasFrame) {
                    frame.copyFrom(released.remove().frame());
                }
                return hasFrame;
            }
        };
    }

    /** Reads on until there is a frame or the capture ends, and says whether the frame is this transmission's. */
    private boolean hasFrameOf(int transmission) {
        while (released.isEmpty() && !exhausted) {
            Datagram datagram = datagrams.next();
            if (datagram == null) {
                exhausted = true;
                tap.end();
            } else if (stream.flow().equals(Flow.of(datagram))) {
                tap.read(datagram.payload(), datagrams.nanos());
            }
        }
        return !released.isEmpty() && released.element().transmission() == transmission;
    }
}
