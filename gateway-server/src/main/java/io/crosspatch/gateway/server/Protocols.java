package io.crosspatch.gateway.server;

import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.leg.brew.BrewProtocol;
import io.crosspatch.gateway.leg.dfsi.DfsiProtocol;
import io.crosspatch.gateway.leg.mmdvm.MmdvmProtocol;
import io.crosspatch.gateway.leg.rtp.RtpProtocol;
import io.crosspatch.gateway.leg.sip.SipProtocol;
import io.crosspatch.gateway.leg.usrp.UsrpProtocol;
import java.util.ArrayList;
import java.util.List;

/** Every protocol that a leg can have. A new one is registered here and nowhere else. */
public final class Protocols {
    public static final List<Protocol> ALL = register();

    private Protocols() {}

    private static List<Protocol> register() {
        List<Protocol> protocols = new ArrayList<>();
        protocols.add(new RtpProtocol());
        protocols.add(new BrewProtocol());
        protocols.add(new DfsiProtocol());
        protocols.add(new MmdvmProtocol());
        protocols.add(new UsrpProtocol());
        protocols.add(new SipProtocol());
        return List.copyOf(protocols);
    }
}
