package io.crosspatch.gateway.file;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Formats;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** WAV files. Samples that are already in one of our formats pass bit for bit; others are mixed down and resampled. */
final class WavKind implements InputKind {
    @Override
    public List<String> names() {
        return List.of("wav", "wave", "rf64");
    }

    @Override
    public boolean recognises(String head) {
        return head.startsWith("WAVE", 8)
                && List.of("RIFF", "RIFX", "RF64", "BW64").contains(head.substring(0, 4));
    }

    @Override
    public Iterator<Transmission> open(ByteSource source, FormatChoice choice) {
        if (!recognises(source.head())) {
            ForeignFiles.refuseLikely(source);
            throw source.wrong("is not a WAV file: it lacks the RIFF header; give its real format with --from");
        }
        WavHeader header = new WavHeader(source);
        WavLayout layout = header.layout();
        Span samples = new Span(source, header.dataBytes());
        if (samples.isEmpty()) {
            return List.<Transmission>of().iterator();
        }
        Optional<String> ours =
                layout.rateHz() == Codec.SAMPLE_RATE && layout.channels() == 1 ? layout.format() : Optional.empty();
        Transmission transmission = ours.isPresent()
                ? new BlockReader(samples, choice.configure(Formats.named(ours.get())))
                : new ResamplingReader(samples, layout, choice.configure(Formats.named("pcm")));
        return List.of(transmission).iterator();
    }
}
