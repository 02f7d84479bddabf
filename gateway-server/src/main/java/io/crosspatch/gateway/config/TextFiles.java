package io.crosspatch.gateway.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads text as editors and spreadsheets save it: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line endings. */
public final class TextFiles {
    /** The limit for a configuration and for each table that it names. */
    public static final int MAX_BYTES = 8 << 20;

    /** The ZIP of xlsx, docx and OpenDocument, the container of xls and doc, and RTF. */
    private static final List<String> OFFICE_SIGNATURES = List.of("PK\3\4", "\320\317\021\340", "{\\rt");

    private static final Charset WESTERN = Charset.forName("windows-1252");
    /** Outside comments, Western words do not have four accented letters in a row; Russian or Chinese ones seem to. */
    private static final Pattern NOT_WESTERN = Pattern.compile("(?m)^[^#\\n]*?[^\\p{ASCII}]{4}");

    private TextFiles() {}

    /**
     * Returns the text, with {@code \n} between lines.
     *
     * @throws IllegalArgumentException with the reason why it cannot be read, for users
     */
    public static String read(Path file) {
        return read(file, true);
    }

    /** For a file whose words are not used, so that no harm comes of reading their letters wrongly. */
    static String readInAnyCodePage(Path file) {
        return read(file, false);
    }

    private static String read(Path file, boolean lettersMatter) {
        byte[] bytes = bytesOf(file);
        try {
            return tidy(
                    charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException notUnicode) {
            String text = tidy(decodeDamagedOrWestern(bytes));
            Matcher foreign = NOT_WESTERN.matcher(text);
            if (lettersMatter && foreign.find()) {
                long line = text.substring(0, foreign.end()).lines().count();
                throw new IllegalArgumentException("line " + line + " of " + file
                        + " is in a code page other than Windows-1252; save it as UTF-8");
            }
            return text;
        }
    }

    private static byte[] bytesOf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IllegalArgumentException(file + " is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
            }
            String start = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
            if (OFFICE_SIGNATURES.contains(start)) {
                throw new IllegalArgumentException(file + " is an office document; save it as CSV or plain text");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException("there is no file " + file, e);
        } catch (AccessDeniedException e) {
            throw new IllegalArgumentException("no permission to read " + file, e);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    /** Windows-1252, unless it is UTF-8 into which a few such bytes have strayed. */
    private static String decodeDamagedOrWestern(byte[] bytes) {
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        int strays = 0;
        for (; utf8.decode(in, out, true).isError(); strays++) {
            out.put(new String(new byte[] {in.get()}, WESTERN));
        }
        int continuationBytes = bytes.length - out.position();
        return continuationBytes >= strays ? out.flip().toString() : new String(bytes, WESTERN);
    }

    /** Files that were joined have a byte-order mark at the start of each. */
    private static String tidy(String text) {
        return text.replace("\uFEFF", "")
                .replace("\u00EF\u00BB\u00BF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** UTF-16 and UTF-32 show by a byte-order mark, or by the zero bytes of a first character from ASCII. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0) {
            boolean isWide = bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0;
            return isWide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        boolean bigEndian = (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0;
        return bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
