package io.crosspatch.gateway.server;

import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.leg.rtp.RtpProtocol;
import java.util.ArrayList;
import java.util.List;

/** Every protocol that a leg can have. A new one is registered here and nowhere else. */
public final class Protocols {
    public static final List<Protocol> ALL = register();

    private Protocols() {}

    private static List<Protocol> register() {
        List<Protocol> protocols = new ArrayList<>();
        protocols.add(new RtpProtocol());
        return List.copyOf(protocols);
    }
}
