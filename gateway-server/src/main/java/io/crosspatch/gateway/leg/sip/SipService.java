package io.crosspatch.gateway.leg.sip;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.sip.call.Line;
import io.crosspatch.gateway.leg.sip.call.LineRules;
import io.crosspatch.gateway.leg.sip.call.SipMeters;
import io.crosspatch.gateway.leg.sip.call.Switchboard;
import io.crosspatch.gateway.leg.sip.jain.JainStack;
import io.crosspatch.gateway.leg.sip.media.LegMedia;
import io.crosspatch.gateway.leg.sip.media.PortPool;
import io.crosspatch.gateway.leg.sip.transport.Sockets;
import io.crosspatch.gateway.leg.sip.transport.Tls;
import io.crosspatch.gateway.net.MediaLoop;
import io.crosspatch.gateway.net.Transport;
import io.crosspatch.gateway.time.NanoClock;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The SIP thread, its sockets and its switchboard. The thread that changes the gateway drives it. */
final class SipService {
    private static final long REQUEST_MEMORY_BYTES = Runtime.getRuntime().maxMemory() / 4;

    private final MediaLoop loop = new MediaLoop("sip", Transport.NIO, NanoClock.system());
    private final Sockets sockets;
    private final Switchboard switchboard;
    /** Null while suspended. */
    private @Nullable Settings serving;

    private volatile LegMedia.Shared shared;

    /** Binds nothing yet. */
    SipService(Settings sip, MeterRegistry registry) {
        SipMeters meters = new SipMeters(registry);
        sockets = new Sockets(loop);
        switchboard = new Switchboard(
                loop.scheduler(),
                sockets,
                onRequest ->
                        new JainStack(loop.scheduler(), sockets, REQUEST_MEMORY_BYTES, onRequest, meters::discarded),
                meters,
                SipKeys.rules(sip));
        sockets.serve(switchboard);
        shared = new LegMedia.Shared(newPool(sip), sip.get(SipKeys.ALLOW));
    }

    /** Takes new settings, or throws and stays as it was. Calls end only if our addresses change. */
    void serve(Settings sip) throws IOException {
        Settings before = serving;
        sockets.listen(SipKeys.addresses(sip), loadTls(sip));
        serving = sip;
        boolean moved = before == null || !SipKeys.addresses(before).equals(SipKeys.addresses(sip));
        boolean samePorts =
                !moved && Objects.requireNonNull(before).get(SipKeys.RTP_PORTS).equals(sip.get(SipKeys.RTP_PORTS));
        shared = new LegMedia.Shared(samePorts ? shared.ports() : newPool(sip), sip.get(SipKeys.ALLOW));
        loop.await(() -> {
            switchboard.setRules(SipKeys.rules(sip));
            if (moved) {
                switchboard.close(() -> {});
                switchboard.reopen();
            }
        });
    }

    private static @Nullable Tls loadTls(Settings sip) throws IOException {
        if (!sip.has(SipKeys.TLS)) {
            return null;
        }
        LegMedia.prepareSrtp();
        try {
            return SipKeys.tls(sip.get(SipKeys.TLS));
        } catch (IllegalArgumentException e) {
            throw new IOException("sip: tls: " + e.getMessage(), e);
        }
    }

    private static PortPool newPool(Settings sip) {
        return new PortPool(sip.get(SipKeys.LISTEN).getAddress(), sip.get(SipKeys.RTP_PORTS));
    }

    /** On the patch's loop. */
    Leg open(LegContext context) {
        LegMedia media = new LegMedia(context, SipLegKeys.audio(context.settings()), () -> shared, loop);
        LineRules rules =
                SipLegKeys.line(context.leg().patch().name(), context.leg().name(), context.settings());
        Line line = switchboard.newLine(rules, media, context.resolver());
        loop.execute(() -> switchboard.add(line));
        return new Leg() {
            @Override
            public Link link() {
                return line.link();
            }

            @Override
            public void close() {
                media.close();
                loop.execute(() -> switchboard.remove(line));
            }
        };
    }

    /** Ends all calls and registrations, waits up to two seconds for the peers, and lets go of the ports. */
    void suspend() {
        CompletableFuture<Boolean> told = new CompletableFuture<>();
        loop.await(() -> switchboard.close(() -> told.complete(true)));
        told.join();
        sockets.close();
        serving = null;
    }

    void close() {
        suspend();
        loop.close();
    }
}
