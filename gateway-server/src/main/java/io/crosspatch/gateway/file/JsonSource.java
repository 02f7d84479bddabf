package io.crosspatch.gateway.file;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Walks JSON without keeping it, in UTF-8 or UTF-16. Every failure is a {@link FileException} that gives the line. */
final class JsonSource {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_TEXT_CHARS = 65_536;
    private static final int MAX_QUOTED_CHARS = 40;
    private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";

    private static final JsonFactory FACTORY = JsonFactory.builder()
            // A table of the keys seen would grow with the file.
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxStringLength(MAX_TEXT_CHARS)
                    .maxNameLength(MAX_TEXT_CHARS)
                    .build())
            .build();

    private final ByteSource source;
    private final String kind;
    private final Text text;
    private final JsonParser parser;
    private boolean ranOut;

    /** {@code kind} says what the file should be, as in "an SDRTrunk recording". */
    JsonSource(ByteSource source, String kind) {
        this.source = source;
        this.kind = kind;
        String head = source.head();
        source.discard(head.startsWith(UTF_8_MARK) ? UTF_8_MARK.length() : 0, "its byte-order mark");
        text = new Text(source, charset(head));
        try {
            parser = FACTORY.createParser(text);
        } catch (IOException e) {
            throw FileException.cannot("read", source.name(), e);
        }
    }

    /** Enters the next object of the file or of the current array; false if there is none. */
    boolean nextObject() {
        JsonToken token = advance();
        if (token == null || token == JsonToken.END_ARRAY) {
            return false;
        }
        requireObject();
        return true;
    }

    /** Moves to the next value of the current object, which must be read or skipped; false at the object's end. */
    boolean nextKey() {
        if (advance() != JsonToken.FIELD_NAME) {
            return false;
        }
        advance();
        return true;
    }

    String key() {
        return attempt(parser::currentName);
    }

    boolean isNull() {
        return parser.hasToken(JsonToken.VALUE_NULL);
    }

    void requireObject() {
        if (!parser.hasToken(JsonToken.START_OBJECT)) {
            throw wrong("an object should start here");
        }
    }

    void requireArray() {
        if (!parser.hasToken(JsonToken.START_ARRAY)) {
            throw wrong("'" + key() + "' should be a list");
        }
    }

    void skip() {
        attempt(parser::skipChildren);
    }

    /** Any single value as text. */
    String text() {
        if (parser.currentToken().isStructStart()) {
            throw wrong("'" + key() + "' should be a single value");
        }
        return attempt(parser::getText).strip();
    }

    /** A whole number from 0 up, which may be in quotes or have a zero fraction. */
    long count() {
        String written = text();
        try {
            double number = Double.parseDouble(written);
            if (number >= 0 && number < 0x1p53 && number == Math.rint(number)) {
                return (long) number;
            }
        } catch (NumberFormatException e) {
            throw wrong("'" + key() + "' should be a number, not " + quote(written));
        }
        throw wrong("'" + key() + "' should be a whole number from 0 up, not " + quote(written));
    }

    /** A frame from exactly as many pairs of hex digits as it has bytes. */
    byte[] parseHex(String digits, int frameBytes) {
        if (digits.length() != 2 * frameBytes || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw wrong("a frame should be " + 2 * frameBytes + " hex digits, not " + quote(digits));
        }
        return HexFormat.of().parseHex(digits);
    }

    /** After a failure: whether it was that the file ended too soon. */
    boolean ranOut() {
        return ranOut;
    }

    FileException wrong(String reason) {
        return source.wrong(
                "is not " + kind + " at line " + parser.currentLocation().getLineNr() + ": " + reason);
    }

    /** The file's own text, cut to fit in a message. */
    static String quote(String text) {
        return "'" + (text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text) + "'";
    }

    private @Nullable JsonToken advance() {
        return attempt(parser::nextToken);
    }

    private interface Step<T> {
        T take() throws IOException;
    }

    private <T> T attempt(Step<T> step) {
        try {
            return step.take();
        } catch (IOException e) {
            throw explain(e);
        }
    }

    private FileException explain(IOException error) {
        if (error instanceof StreamConstraintsException) {
            return wrong("it nests deeper than " + MAX_DEPTH + " levels, or has an overlong value");
        }

        ranOut = text.hasEnded;
        return wrong(ranOut ? "it is cut short" : "this is not JSON");
    }

    /** JSON starts with an ASCII character, so a zero byte shows UTF-16 even without a mark. */
    private static Charset charset(String head) {
        if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
            return UTF_16;
        }
        return switch (head.indexOf(0)) {
            case 0 -> UTF_16BE;
            case 1 -> UTF_16LE;
            default -> UTF_8;
        };
    }

    /** The parser asks for more only once it has used all that it had, so a failure after the end is a cut. */
    private static final class Text extends InputStreamReader {
        boolean hasEnded;

        Text(ByteSource source, Charset charset) {
            super(source, charset);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            hasEnded = count < 0;
            return count;
        }
    }
}
