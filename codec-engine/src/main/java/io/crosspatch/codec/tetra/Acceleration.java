package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.FRAME;

import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/**
 * Switches the codec to its vector kernels. They take seconds to compile, and until then they are slow and make
 * garbage, so only a program with much to encode should ask.
 */
final class Acceleration {
    private static final String MODULE = "jdk.incubator.vector";

    /** In processor time. A JVM that has not compiled the kernels by then never will. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(8);

    private static final int TRIAL_FRAMES = 8;

    private static volatile Kernels kernels = new PlainKernels();
    private static boolean tried;

    private Acceleration() {}

    static Kernels kernels() {
        return kernels;
    }

    /**
     * Waits for the kernels to be compiled, and gives them to all encoders and decoders that are made from now on. It
     * does nothing if the processor or the JVM cannot run them, or with {@code -Dcrosspatch.vectors=false}.
     */
    static synchronized void enable() {
        boolean canWatchCompiling =
                ModuleLayer.boot().findModule("jdk.management").isPresent();
        if (!tried && canWatchCompiling && !"false".equals(System.getProperty("crosspatch.vectors"))) {
            tried = true;
            kernels = load().filter(Acceleration::compiles).orElse(kernels);
        }
    }

    static Optional<Kernels> load() {
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // The JVM's own way to add a module late. With --add-modules every command would print a warning.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            return Optional.of(Class.forName(Acceleration.class.getPackageName() + ".VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return Optional.empty();
        }
    }

    /** Encodes until that allocates nothing. */
    private static boolean compiles(Kernels candidate) {
        if (!(ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads)
                || threads.getCurrentThreadAllocatedBytes() < 0) {
            return false;
        }
        Encoder encoder = new AcelpEncoder(candidate);
        Frame frame = new Frame(Tetra.CODEC);
        short[] buzz = buzz();
        long deadline = threads.getCurrentThreadCpuTime() + PATIENCE_NANOS;
        while (threads.getCurrentThreadCpuTime() < deadline) {
            long allocated = threads.getCurrentThreadAllocatedBytes();
            for (int at = 0; at < buzz.length; at += FRAME) {
                encoder.encode(buzz, at, frame);
            }
            if (threads.getCurrentThreadAllocatedBytes() == allocated) {
                return true;
            }
        }
        return false;
    }

    /** A noisy sawtooth whose pitch falls through the codec's whole range. */
    private static short[] buzz() {
        SplittableRandom noise = new SplittableRandom(1);
        short[] buzz = new short[TRIAL_FRAMES * FRAME];
        double phase = 0;
        for (int n = 0; n < buzz.length; n++) {
            phase += 1.0 / (Lag.MIN_SAMPLES + n * (Lag.MAX_SAMPLES - Lag.MIN_SAMPLES) / (double) buzz.length);
            buzz[n] = (short) (4000 * (phase % 1) + noise.nextInt(500));
        }
        return buzz;
    }
}
