package io.crosspatch.gateway.file;

import io.crosspatch.codec.Formats;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** SDRTrunk's call recordings: one JSON object, whose {@code frames} are the 144 bits as they were received. */
final class SdrTrunkKind implements InputKind {
    private static final int FRAME_MILLIS = 20;

    @Override
    public List<String> names() {
        return List.of("mbe");
    }

    @Override
    public boolean recognises(String head) {
        return head.startsWith("{") && head.contains("\"protocol\"") && head.contains("\"frames\"");
    }

    @Override
    public Iterator<Transmission> open(ByteSource source, FormatChoice choice) {
        Call call = new Call(source);
        call.findFrames();
        return new TimedFrames(call, choice.configure(Formats.named("imbe-fec")), FRAME_MILLIS);
    }

    private static final class Call implements TimedFrames.Recording {
        private static final String IMBE_PROTOCOL = "APCO25-PHASE1";
        private static final int FRAME_BYTES = 18;
        private static final int AMBE_FRAME_DIGITS = 18;
        private static final int ALGORITHM_CLEAR = 0x80;
        private static final String KIND = "an SDRTrunk recording";

        private final ByteSource source;
        private final JsonSource json;
        private Optional<String> talker = Optional.empty();
        private Optional<String> talkgroup = Optional.empty();

        Call(ByteSource source) {
            this.source = source;
            json = new JsonSource(source, KIND);
        }

        void findFrames() {
            source.reopen().ifPresent(this::readAllKeys);
            if (!json.nextObject() || !readKeysUpToFrames(json)) {
                throw json.wrong("it has no 'frames'");
            }
            json.requireArray();
        }

        @Override
        public Optional<String> talker() {
            return talker;
        }

        @Override
        public Optional<String> talkgroup() {
            return talkgroup;
        }

        @Override
        public TimedFrames.@Nullable Entry read() {
            if (!json.nextObject()) {
                if (readKeysUpToFrames(json) || json.nextObject()) {
                    throw json.wrong("a second call starts here; keep one call in a file");
                }
                return null;
            }
            String hex = "";
            long time = TimedFrames.UNKNOWN_TIME;
            while (json.nextKey()) {
                switch (json.isNull() ? "" : json.key()) {
                    case "time" -> time = json.count();
                    case "hex" -> hex = json.text();
                    case "encryption_algorithm" -> refuseIfEncrypted(json.count() != ALGORITHM_CLEAR);
                    default -> json.skip();
                }
            }
            if (hex.length() == AMBE_FRAME_DIGITS) {
                throw source.wrong(ForeignFiles.AMBE);
            }
            return new TimedFrames.Entry(json.parseHex(hex, FRAME_BYTES), time, 0);
        }

        /** Keys may follow the frames, and no frame of an encrypted call should be played before that shows. */
        private void readAllKeys(ByteSource again) {
            try (again) {
                JsonSource ahead = new JsonSource(again, KIND);
                if (ahead.nextObject()) {
                    while (readKeysUpToFrames(ahead)) {
                        ahead.skip();
                    }
                }
            }
        }

        /** False if the call ends first. */
        private boolean readKeysUpToFrames(JsonSource call) {
            while (call.nextKey()) {
                switch (call.isNull() ? "" : call.key()) {
                    case "frames" -> {
                        return true;
                    }
                    case "protocol" -> requireImbe(call.text());
                    case "encrypted" -> refuseIfEncrypted(!call.text().equalsIgnoreCase("false"));
                    case "from" -> talker = Optional.of(call.text());
                    case "to" -> talkgroup = Optional.of(call.text());
                    default -> call.skip();
                }
            }
            return false;
        }

        private void requireImbe(String protocol) {
            if (!protocol.equalsIgnoreCase(IMBE_PROTOCOL)) {
                throw source.wrong("is a recording of " + JsonSource.quote(protocol)
                        + ", whose codec Crosspatch lacks; it reads the IMBE of " + IMBE_PROTOCOL + ", and no AMBE");
            }
        }

        private void refuseIfEncrypted(boolean encrypted) {
            if (encrypted) {
                throw source.wrong("is an encrypted call, and Crosspatch never decrypts");
            }
        }
    }
}
