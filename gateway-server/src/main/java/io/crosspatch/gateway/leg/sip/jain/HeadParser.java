package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.parser.ParseExceptionListener;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.text.ParseException;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the head of one message with the library's parser, within a limit. The library makes objects of every list
 * item and parameter, many times their size, and keeps them for as long as the call.
 */
final class HeadParser extends StringMsgParser {
    static final int MAX_ITEMS = 256;

    /** A request is refused if one of these cannot be read. */
    private static final Set<String> VITAL = Set.of(
            "via",
            "v",
            "from",
            "f",
            "to",
            "t",
            "call-id",
            "i",
            "cseq",
            "contact",
            "m",
            "record-route",
            "content-type",
            "c",
            "require");

    /** The other headers that we or the library act on. All the rest are passed over unread. */
    private static final Set<String> USED = Set.of(
            "allow",
            "authorization",
            "content-length",
            "l",
            "expires",
            "max-forwards",
            "min-expires",
            "min-se",
            "p-asserted-identity",
            "proxy-authenticate",
            "retry-after",
            "session-expires",
            "x",
            "supported",
            "k",
            "timestamp",
            "www-authenticate");

    /** The library would copy the whole message for each header that it cannot read. */
    private static final byte[] NO_COPY = {};

    /** The head has more than {@link #MAX_ITEMS} lines, list items and parameters. */
    static final class TooManyItems extends ParseException {
        private static final long serialVersionUID = 1;

        TooManyItems() {
            super("too many items", 0);
        }
    }

    private int items;
    private boolean lacksVital;

    static boolean reads(String header) {
        String name = nameIn(header);
        return VITAL.contains(name) || USED.contains(name);
    }

    private static String nameIn(String line) {
        return line.split(":", 2)[0].strip().toLowerCase(Locale.ROOT);
    }

    /** Null if there are only blank lines. */
    @Nullable
    SIPMessage parse(byte[] bytes) throws ParseException {
        return parseSIPMessage(
                bytes,
                false,
                false,
                (failure, partial, kind, line, text) -> lacksVital |= VITAL.contains(nameIn(line)));
    }

    @Override
    protected SIPMessage processFirstLine(String line, ParseExceptionListener listener, byte[] message)
            throws ParseException {
        count(line);
        return super.processFirstLine(line, listener, NO_COPY);
    }

    @Override
    protected void processHeader(String line, SIPMessage into, ParseExceptionListener listener, byte[] message)
            throws ParseException {
        if (reads(line)) {
            count(line);
            super.processHeader(line, into, listener, NO_COPY);
        }
    }

    private void count(String line) throws TooManyItems {
        items += 1
                + (int) line.chars()
                        .filter(c -> c == ',' || c == ';' || c == '&')
                        .count();
        if (items > MAX_ITEMS) {
            throw new TooManyItems();
        }
    }

    int items() {
        return items;
    }

    boolean lacksVital() {
        return lacksVital;
    }
}
