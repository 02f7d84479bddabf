package io.crosspatch.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.crosspatch.gateway.server.LiveConfig;
import io.crosspatch.gateway.server.Reload;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Server-sent events. Each is made once for all subscribers, and not at all when there are none. */
final class Events implements LiveConfig.Watcher {
    private static final long HEALTH_NANOS = TimeUnit.SECONDS.toNanos(1);
    /** A subscriber is emptied many times a second; one that is this far behind has missed events, and is ended. */
    private static final int MAX_WAITING = 4096;

    private final Backend backend;
    private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
    private String healthEvent = "";
    private long nextHealthNanos = System.nanoTime();

    Events(Backend backend) {
        this.backend = backend;
        backend.lastHeard()
                .watch(transmission -> publish(
                        transmission.ending() == null ? "started" : "ended",
                        transmission.patch(),
                        transmission::toJson));
        backend.config().watch(this);
    }

    @Override
    public void reloaded(Reload outcome) {
        publish("reload", null, () -> Views.reload(outcome));
    }

    @Override
    public void edited(String name) {
        backend.gateway()
                .patch(name)
                .ifPresentOrElse(
                        patch -> publish("changed", name, () -> Views.patch(patch, backend)),
                        () -> publish("removed", name, () -> Views.object().put("name", name)));
    }

    /**
     * Any thread may publish, and none waits.
     *
     * @param patch the name of the patch that it is about, or null if it is for every subscriber
     */
    private void publish(String type, @Nullable String patch, Supplier<JsonNode> data) {
        if (!subscribers.isEmpty()) {
            String event = event(type, data.get());
            subscribers.forEach(subscriber -> subscriber.offer(patch, event));
        }
    }

    private static String event(String type, JsonNode data) {
        return "event: " + type + "\ndata: " + data + "\n\n";
    }

    /** Links report no changes, so they are looked at, on the server's thread. */
    private String currentHealth() {
        if (System.nanoTime() - nextHealthNanos >= 0) {
            nextHealthNanos = System.nanoTime() + HEALTH_NANOS;
            healthEvent = event("health", Views.health(backend.health().failures()));
        }
        return healthEvent;
    }

    Streams.Source source(Request request) {
        return new Subscriber(request.parameter("patch").orElse(null));
    }

    private final class Subscriber implements Streams.Source {
        private final @Nullable String onlyPatch;
        private final Queue<String> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
        private volatile boolean overflowed;
        private String healthSent = "";

        Subscriber(@Nullable String onlyPatch) {
            this.onlyPatch = onlyPatch;
        }

        void offer(@Nullable String patch, String event) {
            if ((patch == null || onlyPatch == null || patch.equals(onlyPatch)) && !waiting.offer(event)) {
                overflowed = true;
            }
        }

        @Override
        public void open(ByteBuf out) {
            subscribers.add(this);
            out.writeCharSequence("retry: 2000\n\n", UTF_8);
        }

        @Override
        public boolean poll(ByteBuf out) {
            String health = currentHealth();
            if (!health.equals(healthSent)) {
                healthSent = health;
                out.writeCharSequence(health, UTF_8);
            }
            for (String event = waiting.poll(); event != null; event = waiting.poll()) {
                out.writeCharSequence(event, UTF_8);
            }
            return !overflowed;
        }

        @Override
        public void keepAlive(ByteBuf out) {
            out.writeCharSequence(":\n\n", UTF_8);
        }

        @Override
        public void close() {
            subscribers.remove(this);
        }
    }
}
