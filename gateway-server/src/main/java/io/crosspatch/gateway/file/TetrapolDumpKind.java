package io.crosspatch.gateway.file;

import io.crosspatch.codec.Formats;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What tetrapol_dump prints for a traffic channel: a JSON object for each event, of which some are voice frames. */
final class TetrapolDumpKind implements InputKind {
    /** The dump's clock is the count of bits received. */
    private static final int BITS_PER_FRAME = 160;

    private static final int FRAME_BYTES = 15;

    @Override
    public List<String> names() {
        return List.of("jsonl", "json", "ndjson");
    }

    @Override
    public boolean recognises(String head) {
        return head.startsWith("{ \"event\":") || head.startsWith("{\"event\":");
    }

    @Override
    public Iterator<Transmission> open(ByteSource source, FormatChoice choice) {
        return new TimedFrames(new Events(source), choice.configure(Formats.named("tetrapol")), BITS_PER_FRAME);
    }

    private static final class Events implements TimedFrames.Recording {
        private final ByteSource source;
        private final JsonSource json;
        private boolean hadVoice;
        private long time;
        private int correctedBits;
        private String type = "";
        private String state = "";
        private String digits = "";

        Events(ByteSource source) {
            this.source = source;
            json = new JsonSource(source, "tetrapol_dump's output");
        }

        @Override
        public TimedFrames.@Nullable Entry read() {
            try {
                while (json.nextObject()) {
                    if (readEvent()) {
                        hadVoice = true;
                        return new TimedFrames.Entry(block(), time, correctedBits);
                    }
                }
            } catch (FileException e) {
                // The program runs until it is stopped, which may be in the middle of a line.
                if (!hadVoice || !json.ranOut()) {
                    throw e;
                }
                source.warn("its last line is cut off");
            }
            return null;
        }

        /** The dump puts a frame's first bit in the lowest place of a byte. */
        private byte[] block() {
            byte[] block = json.parseHex(digits, FRAME_BYTES);
            for (int i = 0; i < block.length; i++) {
                block[i] = (byte) (Integer.reverse(block[i]) >>> 24);
            }
            return block;
        }

        /** Whether the event is a good voice frame. */
        private boolean readEvent() {
            time = TimedFrames.UNKNOWN_TIME;
            correctedBits = 0;
            type = "";
            state = "ok";
            digits = "";
            while (json.nextKey()) {
                switch (json.isNull() ? "" : json.key()) {
                    case "rx_offs" -> time = json.count();
                    case "frame" -> readFrame();
                    default -> json.skip();
                }
            }
            return type.equalsIgnoreCase("VOICE") && state.equalsIgnoreCase("ok");
        }

        private void readFrame() {
            json.requireObject();
            while (json.nextKey()) {
                switch (json.isNull() ? "" : json.key()) {
                    case "type" -> type = json.text();
                    case "state" -> state = json.text();
                    case "bits_fixed" -> correctedBits = (int) Math.min(json.count(), BITS_PER_FRAME);
                    case "data" -> readData();
                    default -> json.skip();
                }
            }
        }

        private void readData() {
            json.requireObject();
            while (json.nextKey()) {
                if (json.key().equals("value")) {
                    digits = json.text();
                } else {
                    json.skip();
                }
            }
        }
    }
}
