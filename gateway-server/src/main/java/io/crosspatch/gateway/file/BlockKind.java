package io.crosspatch.gateway.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.crosspatch.codec.Format;
import java.util.Iterator;
import java.util.List;

/** The files of one of the codec engine's formats: its header, if it has one, then blocks to the end. */
record BlockKind(Format format) implements InputKind {
    @Override
    public List<String> names() {
        return List.of(format.name());
    }

    @Override
    public boolean recognises(String head) {
        return format.fileHeader().length > 0 && head.startsWith(new String(format.fileHeader(), ISO_8859_1));
    }

    @Override
    public Iterator<Transmission> open(ByteSource source, FormatChoice choice) {
        Format configured = choice.configure(format);
        if (format.fileHeader().length > 0 && !recognises(source.head())) {
            throw source.wrong("is not " + format.name() + ": it lacks that format's header");
        }
        if (ForeignFiles.isText(source.head())) {
            throw source.wrong("is text, not " + format.name());
        }
        source.discard(format.fileHeader().length, "its header");
        Span blocks = new Span(source, Span.TO_THE_END);
        return blocks.isEmpty()
                ? List.<Transmission>of().iterator()
                : List.<Transmission>of(new BlockReader(blocks, configured)).iterator();
    }
}
