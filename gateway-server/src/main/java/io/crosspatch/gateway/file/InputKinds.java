package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** Every kind of file that can be read. */
final class InputKinds {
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
        return ALL.stream().map(kind -> kind.names().get(0)).toList();
    }

    static Optional<InputKind> named(String name) {
        return ALL.stream().filter(kind -> kind.names().contains(name)).findFirst();
    }

    static Optional<InputKind> recognise(String head) {
        return ALL.stream().filter(kind -> kind.recognises(head)).findFirst();
    }
}
