package io.crosspatch.gateway.testing;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** Moves between files and RTP payloads by the documented layouts, without the code under test. */
public final class Wire {
    private static final int TETRA_FRAME = 18;
    private static final int AMR_475_FRAME = 13;

    private Wire() {}

    public static int packetMillis(String codec) {
        return List.of("tetra", "tetra-fec", "amr-fec").contains(codec) ? 60 : 20;
    }

    public static List<RtpPacket> packets(String codec, byte[] file) {
        Format format = Formats.named(codec);
        int samples = packetMillis(codec) * 8;
        return switch (codec) {
            case "pcmu" -> RtpPacket.stream(file, 0, samples, samples);
            case "pcma" -> RtpPacket.stream(file, 8, samples, samples);
            case "l16", "pcm" -> RtpPacket.stream(swapped(file), 96, 2 * samples, samples);
            case "tetra" ->
                RtpPacket.stream(
                        prefixed(file, TETRA_FRAME, new byte[] {(byte) 0x80, 0}, new byte[2]), 96, 40, samples);
            case "amr" -> {
                byte[] frames = Arrays.copyOfRange(file, format.fileHeader().length, file.length);
                int frameBytes = frames.length == 0 ? AMR_475_FRAME : format.blockBytes(frames[0]);
                yield RtpPacket.stream(
                        prefixed(frames, frameBytes, new byte[] {(byte) 0xF0}), 96, 1 + frameBytes, samples);
            }
            default -> RtpPacket.stream(file, 96, format.maxBlockBytes(), samples);
        };
    }

    public static byte[] file(String codec, List<RtpPacket> packets) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(Formats.named(codec).fileHeader());
        for (RtpPacket packet : packets) {
            byte[] payload = packet.payload();
            switch (codec) {
                case "l16", "pcm" -> file.writeBytes(swapped(payload));
                case "amr" -> file.write(payload, 1, payload.length - 1);
                case "tetra" -> {
                    for (int at = 2; at < payload.length; at += 2 + TETRA_FRAME) {
                        file.write(payload, at, TETRA_FRAME);
                    }
                }
                default -> file.writeBytes(payload);
            }
        }
        return file.toByteArray();
    }

    /** Puts the prefixes, by turns, before the frames. */
    private static byte[] prefixed(byte[] frames, int frameBytes, byte[]... prefixes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int n = 0; n * frameBytes < frames.length; n++) {
            out.writeBytes(prefixes[n % prefixes.length]);
            out.write(frames, n * frameBytes, frameBytes);
        }
        return out.toByteArray();
    }

    private static byte[] swapped(byte[] samples) {
        ByteBuffer out = ByteBuffer.allocate(samples.length);
        out.asShortBuffer()
                .put(ByteBuffer.wrap(samples).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer());
        return out.array();
    }
}
