package io.crosspatch.gateway.leg.sip.stack;

import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.Wire;
import org.jspecify.annotations.Nullable;

/** SIP's transactions and dialogs. It takes what the {@link Wire} receives; nothing in it waits. */
public interface SipStack extends Wire.Receiver {
    /**
     * Who a run of requests is from and to, as URIs.
     *
     * @param route an outbound proxy
     * @param flow where the first request goes
     * @param contactUser the user part of the URI at which we can be reached
     */
    record Addressing(
            String uri, String from, String to, @Nullable String route, Flow flow, String contactUser) {}

    /** Prepares a call or a registration of ours. Nothing is sent yet. */
    Dialog open(Addressing addressing, Dialog.Listener listener);
}
