package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** Every kind of file that can be read, and the choice among them. */
public final class InputKinds {
    private static final List<InputKind> ALL = register();

    private InputKinds() {}

    private static List<InputKind> register() {
        List<InputKind> kinds = new ArrayList<>();
        kinds.add(new WavKind());
        for (Format format : Formats.all()) {
            kinds.add(new BlockKind(format));
        }
        kinds.add(new DsdKind());
        kinds.add(new SdrTrunkKind());
        kinds.add(new TetrapolDumpKind());
        // Kinds that need the protocols, which this package must not depend on.
        ServiceLoader.load(InputKind.class).forEach(kinds::add);
        return List.copyOf(kinds);
    }

    static List<String> names() {
        return ALL.stream().map(InputKinds::nameOf).toList();
    }

    /** The kind that the user named, once the file's first bytes have not spoken against it. */
    public static InputKind of(ByteSource source, FormatChoice choice) {
        String name = choice.nameFor(source.path());
        InputKind named = named(name).orElseGet(() -> ofUnknownName(source, name, choice));
        if (source.head().isEmpty()) {
            throw source.wrong("is empty");
        }
        ForeignFiles.refuseKnown(source);
        InputKind kind = recognise(source.head()).orElse(named);
        if (!kind.equals(named)) {
            throw source.wrong(
                    "holds " + nameOf(kind) + ", not " + name + "; rename it, or give --from " + nameOf(kind));
        }
        if (!kind.hasStreams() && !choice.selection().equals(Selection.ALL)) {
            throw FileException.usage(
                    source.name() + " is no capture; leave out --stream, --transmission and --from-codec");
        }
        return kind;
    }

    /** A capture may have any name, as tcpdump's site.pcap1 does. A pipe is not looked into, for it may be silent. */
    private static InputKind ofUnknownName(ByteSource source, String extension, FormatChoice choice) {
        if (choice.name() == null && source.size() > 0) {
            ForeignFiles.refuseKnown(source);
            if (ForeignFiles.MPEG_EXTENSIONS.contains(extension)) {
                ForeignFiles.refuseLikely(source);
            }
            InputKind kind = recognise(source.head()).orElse(null);
            if (kind != null && kind.hasStreams()) {
                return kind;
            }
            if (kind != null) {
                throw FileException.usage(
                        source.name() + " holds " + nameOf(kind) + "; rename it, or give --from " + nameOf(kind));
            }
        }
        throw choice.unknown(source.name(), "--from", names());
    }

    private static String nameOf(InputKind kind) {
        return kind.names().get(0);
    }

    private static Optional<InputKind> named(String name) {
        return ALL.stream().filter(kind -> kind.names().contains(name)).findFirst();
    }

    private static Optional<InputKind> recognise(String head) {
        return ALL.stream().filter(kind -> kind.recognises(head)).findFirst();
    }
}
