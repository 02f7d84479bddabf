package io.crosspatch.gateway.activity;

import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.RunningPatch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Remembers the latest transmissions, and tells watchers of each. Any thread may ask. */
public final class LastHeard implements AutoCloseable {
    public static final int KEPT = 500;

    private static final int NOTES = 8192;

    private final Deque<Summary> latest = new ArrayDeque<>();
    private final Map<String, Summary> byPatch = new ConcurrentHashMap<>();
    private final List<Consumer<Summary>> watchers = new CopyOnWriteArrayList<>();
    private final Feed feed;

    public LastHeard(Gateway gateway) {
        gateway.addListener(new Gateway.Listener() {
            @Override
            public void opened(RunningPatch patch) {}

            @Override
            public void closed(RunningPatch patch) {
                byPatch.remove(patch.name());
            }
        });
        feed = Feed.withoutSpeech("last-heard", gateway, NOTES, new Feed.Reader() {
            @Override
            public void started(long serial, Summary transmission, boolean speechFollows) {
                watchers.forEach(watcher -> watcher.accept(transmission));
            }

            @Override
            public void ended(long serial, Summary transmission, boolean allSpeechCame) {
                if (transmission.hadFloor()
                        && gateway.patch(transmission.patch()).isPresent()) {
                    byPatch.put(transmission.patch(), transmission);
                }
                remember(transmission);
                watchers.forEach(watcher -> watcher.accept(transmission));
            }
        });
    }

    private synchronized void remember(Summary transmission) {
        latest.addFirst(transmission);
        if (latest.size() > KEPT) {
            latest.removeLast();
        }
    }

    /** The watcher gets each transmission when it starts and when it ends, and must not wait. */
    public void watch(Consumer<Summary> watcher) {
        watchers.add(watcher);
    }

    /** The newest first, with those that were refused. */
    public synchronized List<Summary> latest() {
        return List.copyOf(latest);
    }

    /** The last that had the patch's floor. */
    public Optional<Summary> on(RunningPatch patch) {
        return Optional.ofNullable(byPatch.get(patch.name()));
    }

    @Override
    public void close() {
        feed.close();
    }
}
