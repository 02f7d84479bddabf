package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import java.util.Iterator;
import java.util.List;

/** What tetrapol_dump prints for a traffic channel: a JSON object for each event, of which some are voice frames. */
final class TetrapolDumpKind implements InputKind {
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
        return new Events(source, choice.configure(Formats.named("tetrapol"))).start();
    }

    private static final class Events extends TimedFrames {
        /** The dump's clock is the count of bits received. */
        private static final int BITS_PER_FRAME = 160;

        private final JsonSource json;
        private String type = "";
        private String state = "";
        private String digits = "";

        Events(ByteSource source, Format format) {
            super(format, BITS_PER_FRAME);
            json = new JsonSource(source, "tetrapol_dump's output");
        }

        @Override
        boolean readBlock() {
            while (json.nextObject()) {
                if (readEvent()) {
                    json.parseHex(digits, block);
                    // The dump puts a frame's first bit in the lowest place of a byte.
                    for (int i = 0; i < block.length; i++) {
                        block[i] = (byte) (Integer.reverse(block[i]) >>> 24);
                    }
                    return true;
                }
            }
            return false;
        }

        /** Whether the event is a good voice frame. */
        private boolean readEvent() {
            time = UNKNOWN_TIME;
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
