package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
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

    private static final class Frames implements Transmission {
        private final ByteSource source;
        private final Format format;
        private final Framer framer;
        private final byte[] block;
        private final Frame[] unpacked = new Frame[1];

        Frames(ByteSource source, Format format) {
            this.source = source;
            this.format = format;
            framer = format.newFramer();
            block = new byte[format.maxBlockBytes()];
        }

        @Override
        public Format format() {
            return format;
        }

        @Override
        public boolean read(Frame frame) {
            int correctedBits = source.read();
            if (correctedBits < 0) {
                return false;
            }
            source.require(block, 0, block.length, "a frame");
            unpacked[0] = frame;
            framer.unpack(block, 0, unpacked);
            frame.setErrors(correctedBits, 0);
            return true;
        }
    }
}
