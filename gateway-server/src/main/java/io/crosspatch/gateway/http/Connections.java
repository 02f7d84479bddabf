package io.crosspatch.gateway.http;

import io.netty.channel.Channel;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** Keeps the connections within their limit. It belongs to the server's thread. */
@SuppressWarnings("FutureReturnValueIgnored") // Closing cannot usefully fail.
final class Connections {
    private final Set<Channel> all = new HashSet<>();
    /** Those with no request being answered, the longest waiting first. */
    private final Set<Channel> waiting = new LinkedHashSet<>();

    private final Set<Channel> sendingLong = new LinkedHashSet<>();

    /** At the limit the longest waiting makes way, so that idle connections cannot shut a health probe out. */
    void admit(Channel channel) {
        all.add(channel);
        waiting.add(channel);
        channel.closeFuture().addListener(closed -> forget(channel));
        if (all.size() > Limits.CONNECTIONS) {
            closeOldest(waiting);
        }
    }

    /** At the limit the slowest client makes way, so that those who do not read cannot shut a scrape out. */
    void beginLongResponse(Channel channel) {
        if (all.contains(channel) && sendingLong.add(channel) && sendingLong.size() > Limits.LONG_RESPONSES) {
            closeOldest(sendingLong);
        }
    }

    private void closeOldest(Set<Channel> among) {
        Channel oldest = among.iterator().next();
        forget(oldest);
        oldest.close();
    }

    void setBusy(Channel channel, boolean busy) {
        if (busy) {
            waiting.remove(channel);
        } else if (all.contains(channel)) {
            waiting.add(channel);
            sendingLong.remove(channel);
        }
    }

    private void forget(Channel channel) {
        all.remove(channel);
        sendingLong.remove(channel);
        waiting.remove(channel);
    }
}
