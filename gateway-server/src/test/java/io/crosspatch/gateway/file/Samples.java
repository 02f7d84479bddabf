package io.crosspatch.gateway.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.crosspatch.codec.Formats;
import io.crosspatch.codec.testing.TestData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.StringJoiner;

/** Builds small files of every kind, and reads them as a pipe would deliver them. */
final class Samples {
    private Samples() {}

    static InputFile open(String name, byte[] file) {
        return InputFile.open(new ByteArrayInputStream(file), Path.of(name), FormatChoice.BY_EXTENSION);
    }

    static byte[] convert(String name, byte[] file, String format) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try (InputFile input = open(name, file)) {
            input.forEachRemaining(transmission -> transmission.transcode(Formats.named(format), output::write));
        }
        return output.toByteArray();
    }

    /** 0.24 s of speech, which fills whole blocks of every format. */
    static byte[] speech(String format) {
        byte[] wav = TestData.bytes("speech/librivox-1.wav");
        byte[] pcm = Arrays.copyOfRange(wav, 16_044, 16_044 + 3840);
        return join(Formats.named(format).fileHeader(), convert("speech.pcm", pcm, format));
    }

    static byte[] wav(byte[]... chunks) {
        return chunk("RIFF", join(bytes("WAVE"), join(chunks)));
    }

    static byte[] chunk(String id, byte[] body) {
        return join(chunkHeader(id, body.length), body, new byte[body.length % 2]);
    }

    static byte[] chunkHeader(String id, long size) {
        return littleEndian(8).put(bytes(id)).putInt((int) size).array();
    }

    static byte[] fmt(int tag, int channels, int rateHz, int bits) {
        ByteBuffer body = ByteBuffer.allocate(16);
        body.order(ByteOrder.LITTLE_ENDIAN).putShort((short) tag).putShort((short) channels);
        body.putInt(rateHz).putInt(rateHz * channels * bits / 8);
        body.putShort((short) (channels * bits / 8)).putShort((short) bits);
        return chunk("fmt ", body.array());
    }

    static byte[] rf64(byte[] pcm) {
        byte[] sizes =
                littleEndian(28).putLong(72L + pcm.length).putLong(pcm.length).array();
        byte[] start = join(chunkHeader("RF64", -1), bytes("WAVE"), chunk("ds64", sizes));
        return join(start, fmt(1, 1, 8000, 16), chunkHeader("data", -1), pcm);
    }

    /** Frame {@code n} had {@code n} bits corrected. */
    static byte[] dsd() {
        byte[] imbe = speech("imbe");
        byte[] file = bytes(".imb");
        for (int at = 0; at < imbe.length; at += 11) {
            file = join(file, new byte[] {(byte) (at / 11)}, Arrays.copyOfRange(imbe, at, at + 11));
        }
        return file;
    }

    static String sdrTrunk() {
        byte[] coded = speech("imbe-fec");
        StringJoiner frames = new StringJoiner(",\n");
        for (int n = 0; n < coded.length / 18; n++) {
            String hex = HexFormat.of().withUpperCase().formatHex(coded, 18 * n, 18 * n + 18);
            frames.add("{\"time\": " + (1_700_000_000_000L + 20L * n) + ", \"hex\": \"" + hex + "\"}");
        }
        return """
                {"protocol": "APCO25-PHASE1", "version": 2, "call_type": "GROUP", "from": "1234567", "to": "10200",
                "system": "Comté", "encrypted": false, "frames": [
                """ + frames + "]}\n";
    }

    /** One voice frame, the same in every line, at each of these bit counts. */
    static String tetrapolDump(long... offsets) {
        StringBuilder lines = new StringBuilder("{ \"event\": \"scr\", \"scr\": 67 }\n");
        for (long offset : offsets) {
            lines.append("{ \"event\": \"frame\", \"rx_offs\": ").append(offset).append("""
                    , "frame": { "frame_no": null, "state": "ok", "bits_fixed": 1, "type": "VOICE", "asb": [1, 0], \
                    "data": { "encoding": "hex", "value": "4a08c1181e94f20700f80300fe0000" } }}
                    """);
        }
        return lines.toString();
    }

    static ByteBuffer littleEndian(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            joined.writeBytes(part);
        }
        return joined.toByteArray();
    }
}
