package io.crosspatch.gateway.leg.sip.media;

import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.sip.sdp.MediaPlan;
import io.crosspatch.gateway.net.Network;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The audio of one leg's calls. It carries the SIP thread's orders to the patch's loop, and events back. */
public final class LegMedia implements Media.Source {
    /** What all legs share: their ports, and the networks that may be latched on to. */
    public record Shared(PortPool ports, List<Network> allowed) {}

    private final LegContext context;
    private final AudioRules rules;
    private final Supplier<Shared> shared;
    private final Executor sipThread;
    // These two belong to the patch's loop.
    private final Set<CallSockets> open = new HashSet<>();
    private boolean closed;

    public LegMedia(LegContext context, AudioRules rules, Supplier<Shared> shared, Executor sipThread) {
        this.context = context;
        this.rules = rules;
        this.shared = shared;
        this.sipThread = sipThread;
    }

    /** Loads what SRTP needs, which would otherwise hold up the first call that uses it. */
    public static void prepareSrtp() {
        Srtp.prepare();
    }

    /** The SIP thread waits here for the patch's loop, which never waits for it. */
    @Override
    public Media open(Media.Party party, Media.Listener listener) throws IOException {
        Shared present = shared.get();
        return new Remote(context.loop().call(() -> {
            if (closed) {
                throw new IOException("the leg is closing");
            }
            CallSockets sockets = new CallSockets(
                    context, rules, present, party, event -> sipThread.execute(() -> listener.happened(event)));
            open.add(sockets);
            return sockets;
        }));
    }

    /** On the patch's loop: every call leaves the patch, and lets go of its ports. */
    public void close() {
        closed = true;
        open.forEach(CallSockets::close);
        open.clear();
    }

    private final class Remote implements Media {
        private final CallSockets sockets;

        Remote(CallSockets sockets) {
            this.sockets = sockets;
        }

        @Override
        public int port() {
            return sockets.port();
        }

        @Override
        public void apply(MediaPlan plan) {
            // What is slow the first time is done here, off the patch's loop.
            Stream.of(Tone.values()).forEach(tone -> tone.frames(plan.payloads().codec()));
            if (plan.keys() != null) {
                prepareSrtp();
            }
            // This waits, since the answer that follows lets the peer send, and its first packets would be lost.
            context.loop().await(ifOpen(() -> sockets.apply(plan)));
        }

        @Override
        public void digit(char digit) {
            whileOpen(() -> sockets.audio().digit(digit));
        }

        @Override
        public void close() {
            whileOpen(() -> {
                open.remove(sockets);
                sockets.close();
            });
        }

        private void whileOpen(Runnable order) {
            context.loop().execute(ifOpen(order));
        }

        private Runnable ifOpen(Runnable order) {
            return () -> {
                try {
                    if (open.contains(sockets)) {
                        order.run();
                    }
                } catch (RuntimeException fault) {
                    context.counters().fault(fault);
                }
            };
        }
    }
}
