package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import java.util.Iterator;
import java.util.List;

/** DSD's recordings of P25: a signature, then for each frame a count of corrected bits and the 88 speech bits. */
final class DsdKind implements InputKind {
    private static final String SIGNATURE = ".imb";

    @Override
    public List<String> names() {
        return List.of("imb");
    }

    @Override
    public boolean recognises(String head) {
        return head.startsWith(SIGNATURE);
    }

    @Override
    public Iterator<Transmission> open(ByteSource source, FormatChoice choice) {
        if (!recognises(source.head())) {
            throw source.wrong("is not a DSD recording: it does not start with '" + SIGNATURE
                    + "'; for bare frames give --from imbe");
        }
        source.discard(SIGNATURE.length(), "its header");
        return source.atEnd()
                ? List.<Transmission>of().iterator()
                : List.<Transmission>of(new Frames(source, choice.configure(Formats.named("imbe"))))
                        .iterator();
    }

    private record Frames(ByteSource source, Format format) implements Transmission {
        @Override
        public boolean read(Frame frame) {
            int correctedBits = source.read();
            if (correctedBits < 0) {
                return false;
            }
            source.require(frame.bytes(), 0, format.maxBlockBytes(), "a frame");
            frame.setGood(format.maxBlockBytes());
            frame.setErrors(correctedBits, 0);
            return true;
        }
    }
}
