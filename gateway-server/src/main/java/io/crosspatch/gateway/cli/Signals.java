package io.crosspatch.gateway.cli;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.Semaphore;

/** Takes over SIGTERM, SIGINT and SIGHUP, so that a command can stop cleanly and exit 0. */
final class Signals {
    enum Request {
        STOP,
        RELOAD
    }

    private final Semaphore raised = new Semaphore(0);
    private final boolean hearsHangUp;
    private volatile boolean stopping;

    private Signals(boolean reloads) {
        handle("TERM", this::stop);
        handle("INT", this::stop);
        hearsHangUp = handle("HUP", reloads ? raised::release : this::stop);
    }

    /** SIGHUP stops too, so that a command ends with its terminal. */
    static Signals thatStop() {
        return new Signals(false);
    }

    static Signals thatStopOrReload() {
        return new Signals(true);
    }

    /** Waits for a signal. Several reloads that are waiting count as one. */
    Request next() throws InterruptedException {
        raised.acquire();
        raised.drainPermits();
        return stopping ? Request.STOP : Request.RELOAD;
    }

    /** The JVM leaves a signal ignored that was so when it started, as SIGHUP is under {@code nohup}. */
    boolean hearsHangUp() {
        return hearsHangUp;
    }

    boolean saysStop() {
        return stopping;
    }

    private void stop() {
        stopping = true;
        raised.release();
    }

    /**
     * Says whether it worked. {@code sun.misc.Signal} is supported for this use (JEP 260), but naming it gives a warning that stays.
     */
    private static boolean handle(String name, Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object proxy = MethodHandleProxies.asInterfaceInstance(
                    handler,
                    MethodHandles.dropArguments(
                            MethodHandles.publicLookup()
                                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                                    .bindTo(action),
                            0,
                            signal));
            Object before = signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
            return !handler.getField("SIG_IGN").get(null).equals(before);
        } catch (ReflectiveOperationException unsupported) {
            // This system lacks the signal, as Windows does SIGHUP; the JVM's own handling stays.
            return false;
        }
    }
}
