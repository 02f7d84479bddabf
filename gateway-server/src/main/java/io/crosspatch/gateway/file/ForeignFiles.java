package io.crosspatch.gateway.file;

import java.util.List;
import java.util.regex.Pattern;

/** Names the files that people bring and we cannot read, so that they are not played as noise. */
final class ForeignFiles {
    static final String MAKE_WAV = "make a WAV file of it first, as with 'ffmpeg -i FILE speech.wav'";
    static final String AMBE = "holds AMBE speech (P25 Phase 2, DMR, NXDN or D-STAR), a codec that Crosspatch lacks";
    static final List<String> MPEG_EXTENSIONS = List.of("mp3", "mp2", "aac");

    private record Signature(int offset, String magic, String complaint) {}

    private static final List<Signature> SIGNATURES = List.of(
            audio(0, "ID3\2\0", "MP3"),
            audio(0, "ID3\3\0", "MP3"),
            audio(0, "ID3\4\0", "MP3"),
            audio(0, "fLaC", "FLAC"),
            audio(0, "OggS\0", "Ogg"),
            audio(4, "ftyp", "MP4 or M4A"),
            audio(8, "AIFF", "AIFF"),
            audio(8, "AIFC", "AIFF"),
            audio(8, "AVI ", "AVI"),
            audio(0, ".snd\0", "Sun AU"),
            audio(0, "caff\0", "CAF"),
            audio(0, "wvpk", "WavPack"),
            audio(0, "riff.\u0091", "Wave64"),
            audio(0, "\u001aE\u00df\u00a3", "Matroska or WebM"),
            audio(0, "0&\u00b2u\u008ef", "WMA"),
            audio(0, "#!AMR-WB", "AMR-WB"),
            audio(0, "#!AMR_MC", "multichannel AMR"),
            new Signature(0, ".amb", AMBE),
            new Signature(0, ".dmb", AMBE),
            new Signature(0, "PK\3\4", "is a ZIP archive; unpack it first"),
            new Signature(0, "\u001f\u008b\b\0", "is compressed with gzip; unpack it first"),
            new Signature(0, "\u001f\u008b\b\b", "is compressed with gzip; unpack it first"));

    private static final int MIN_TEXT_BYTES = 11;

    private ForeignFiles() {}

    /** Refuses a file with a signature that bare frames or samples would not have by chance. */
    static void refuseKnown(ByteSource source) {
        String head = source.head();
        for (Signature signature : SIGNATURES) {
            if (head.startsWith(signature.magic(), signature.offset())) {
                throw source.wrong(signature.complaint());
            }
        }
    }

    /** For a file that is already known to be unreadable, goes by the mere sync word of MPEG audio. */
    static void refuseLikely(ByteSource source) {
        String head = source.head();
        if (head.length() > 1 && head.charAt(0) == 0xFF && head.charAt(1) >= 0xE2 && head.charAt(1) <= 0xFD) {
            throw source.wrong(audioComplaint("MP3 or AAC"));
        }
    }

    /** Whether the bytes are words, rather than frames or samples that happen to be printable. */
    static boolean isText(String head) {
        return head.length() >= MIN_TEXT_BYTES
                && Pattern.matches("(?:\u00ef\u00bb\u00bf)?[\\p{Print}\\t\\r\\n]*", head)
                && Pattern.compile("[a-z]{2}[ \\r\\n\"]").matcher(head).find();
    }

    private static Signature audio(int offset, String magic, String name) {
        return new Signature(offset, magic, audioComplaint(name));
    }

    private static String audioComplaint(String name) {
        return "is " + name + " audio, which Crosspatch does not read; " + MAKE_WAV;
    }
}
