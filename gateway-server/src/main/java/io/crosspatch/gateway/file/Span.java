package io.crosspatch.gateway.file;

/** The part of a file that holds the speech: so many bytes from here on, or all that are left. */
final class Span {
    static final long TO_THE_END = Long.MAX_VALUE;

    private final ByteSource source;
    private final long length;
    private long left;

    Span(ByteSource source, long length) {
        this.source = source;
        this.length = length;
        left = length;
    }

    ByteSource source() {
        return source;
    }

    boolean isEmpty() {
        return length == TO_THE_END ? source.atEnd() : left == 0;
    }

    /** Reads {@code wanted} bytes, or fewer at the end of the span, and says how many. */
    int readUpTo(byte[] bytes, int offset, int wanted) {
        int due = (int) Math.min(wanted, left);
        int count = source.readUpTo(bytes, offset, due);
        left -= count;
        if (count < due && length != TO_THE_END) {
            throw source.wrong("is cut short: it has " + (length - left) + " of the " + length
                    + " bytes of sound that its header announces; 'ffmpeg -i FILE speech.wav' keeps those");
        }
        return count;
    }
}
