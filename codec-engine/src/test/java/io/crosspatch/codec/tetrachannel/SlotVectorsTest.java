package io.crosspatch.codec.tetrachannel;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.Vectors;
import java.nio.charset.StandardCharsets;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares with the ETSI reference programs. */
class SlotVectorsTest {
    private static final Format WORDS = Formats.named("690");

    @ParameterizedTest
    @CsvSource({
        "tetra, tetra/librivox-1, tetra-channel/librivox-1",
        "tetra, tetra/librivox-2, tetra-channel/librivox-2",
        "tetra, tetra-channel/walking-one, tetra-channel/walking-one",
        "amr, amr/librivox-1, amr/librivox-1",
        "amr, amr/librivox-2, amr/librivox-2"
    })
    void bothModesAreExact(String codec, String input, String output) {
        Format plain = Formats.named(codec);
        Format normal = Formats.named(codec + "-fec");
        Format stolen = normal.with("slots", "stolen");
        byte[] speech = Vectors.read(input + "." + codec);
        byte[] slots = Vectors.read(output + "." + codec + "-fec");
        byte[] halves = Vectors.read(output + "." + codec + "-fec-stolen");

        assertThat(Streams.pack(normal, Streams.unpack(plain, speech))).isEqualTo(slots);
        assertThat(Streams.pack(plain, Streams.unpack(normal, slots))).isEqualTo(speech);
        assertThat(Streams.unpack(normal, slots)).allMatch(frame -> !frame.isBad() && frame.correctedBits() == 0);
        assertThat(Streams.pack(stolen, Streams.unpack(plain, speech))).isEqualTo(halves);
        assertThat(Streams.pack(stolen, Streams.unpack(stolen, halves))).isEqualTo(halves);
    }

    @ParameterizedTest
    @CsvSource({
        "librivox-1, 23d7384363ec312ce98fc3df529c44458c596e5836a9f271d43224897c16b589",
        "librivox-2, 4af738d467745b9e6bf059834a3212083276fbfe3f7edbd91cc88dbc08532d02"
    })
    void channelFileIsExact(String clip, String sha256) throws NoSuchAlgorithmException {
        byte[] speech = Vectors.read("tetra/" + clip + ".tetra");
        byte[] file = Streams.pack(WORDS, Streams.unpack(Formats.named("tetra"), speech));
        assertThat(Vectors.sha256(file)).isEqualTo(sha256);

        for (int at = 0; at < file.length; at += 2) {
            file[at + 1] = file[at] < 0 ? -1 : file[at + 1]; // as osmo-tetra spells negative values
        }
        assertThat(Streams.pack(Formats.named("tetra"), Streams.unpack(WORDS, file)))
                .isEqualTo(speech);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "normal-hard-02",
                "normal-hard-05",
                "normal-hard-08",
                "normal-soft-02",
                "normal-soft-05",
                "normal-soft-08",
                "normal-soft-12",
                "stolen-hard-05",
                "stolen-soft-05",
                "stolen-soft-12"
            })
    void noisyAcelpSlotsDecodeAsInTheReference(String name) {
        String path = "tetra-channel/noisy/" + name;
        assertThat(withFlags(decodeSoft(WORDS, path))).isEqualTo(Vectors.read(path + ".decoded"));
    }

    @Test
    void anotherProgramsChannelFileDecodes() {
        assertThat(withFlags(Streams.unpack(WORDS, Vectors.read("tetra-channel/peer/hello-tetra.690"))))
                .isEqualTo(Vectors.read("tetra-channel/peer/hello-tetra.decoded"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal-hard-05", "normal-soft-08", "stolen-soft-05"})
    void noisyAmrSlotsDecodeAsInTheReference(String name) {
        String path = "amr/noisy/" + name;
        Format amrWords = new SlotFormat(
                "amr-690", Formats.named("amr-fec").codec(), () -> {}, SlotContents.AMR, SlotLayout.WORDS, false);
        List<Frame> frames = decodeSoft(amrWords, path);
        List<Frame> expected = Streams.unpack(Formats.named("amr"), Vectors.read(path + ".decoded"));
        String flags = new String(Vectors.read(path + ".bfi"), StandardCharsets.US_ASCII).replace("\n", "");
        assertThat(frames).hasSameSizeAs(expected);
        for (int i = 0; i < frames.size(); i++) {
            boolean stolen = name.startsWith("stolen") && i % 3 == 2;
            Frame frame = frames.get(i);
            assertThat(frame.isBad()).as("frame %d", i).isEqualTo(flags.charAt(i) == '1');
            assertThat(Arrays.copyOf(frame.bytes(), frame.length()))
                    .isEqualTo(Arrays.copyOf(expected.get(i).bytes(), stolen ? 0 : AmrSlot.FRAME_BYTES));
        }
    }

    private static List<Frame> decodeSoft(Format words, String path) {
        boolean stolen = path.contains("stolen");
        int bits = stolen ? SlotScheme.HALF_SLOT_BITS : SlotScheme.SLOT_BITS;
        byte[] soft = Vectors.read(path + ".soft");
        byte[] slot = new byte[SlotScheme.SLOT_BITS];
        byte[] file = new byte[soft.length / bits * words.maxBlockBytes()];
        for (int i = 0; i < soft.length / bits; i++) {
            System.arraycopy(soft, i * bits, slot, slot.length - bits, bits);
            SlotLayout.WORDS.write(slot, stolen, file, i * words.maxBlockBytes());
        }
        return Streams.unpack(words.with("slots", stolen ? "stolen" : "normal"), file);
    }

    /** The frames end to end, with the last bit of a bad one set. */
    private static byte[] withFlags(List<Frame> frames) {
        byte[] file = new byte[frames.size() * 18];
        for (int i = 0; i < frames.size(); i++) {
            System.arraycopy(
                    frames.get(i).bytes(), 0, file, 18 * i, frames.get(i).length());
            file[18 * i + 17] |= (byte) (frames.get(i).isBad() ? 1 : 0);
        }
        return file;
    }
}
