package io.crosspatch.codec.amr;

import com.sun.jna.Pointer;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The native memory of one encoder or decoder, freed once this object is unreachable. So its user must hold it reachable
 * until each native call has returned.
 */
final class NativeState {
    private static final Cleaner CLEANER = Cleaner.create();

    private final Supplier<@Nullable Pointer> allocate;
    private final Consumer<Pointer> free;

    /** Apart from this object, so that the cleaner can hold it. */
    private final AtomicReference<Pointer> pointer;

    private boolean used;

    NativeState(Supplier<@Nullable Pointer> allocate, Consumer<Pointer> free) {
        this.allocate = allocate;
        this.free = free;
        AtomicReference<Pointer> current = new AtomicReference<>(allocated(allocate.get()));
        pointer = current;
        CLEANER.register(this, () -> free.accept(current.get()));
    }

    private static Pointer allocated(@Nullable Pointer pointer) {
        if (pointer == null) {
            throw new OutOfMemoryError("no native memory for an AMR stream");
        }
        return pointer;
    }

    Pointer use() {
        used = true;
        return Objects.requireNonNull(pointer.get());
    }

    /** The library has no way to reset a state but to make another. */
    void reset() {
        try {
            if (used) {
                free.accept(pointer.getAndSet(allocated(allocate.get())));
                used = false;
            }
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
