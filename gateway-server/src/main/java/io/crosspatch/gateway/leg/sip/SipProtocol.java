package io.crosspatch.gateway.leg.sip;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Claim;
import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.leg.sip.sdp.SdpCodec;
import io.crosspatch.gateway.net.Port;
import java.util.ArrayList;
import java.util.List;

/** {@code protocol: sip}: each call is a participant of the patch. */
public final class SipProtocol implements Protocol {
    @Override
    public String name() {
        return "sip";
    }

    @Override
    public List<Key<?>> legKeys() {
        return SipLegKeys.ALL;
    }

    @Override
    public List<Key<?>> gatewayKeys() {
        return List.of(SipKeys.SIP);
    }

    @Override
    public void check(List<Settings> legs, Settings gateway, Problems problems) {
        SipChecks checks = new SipChecks(problems);
        gateway.find(SipKeys.SIP).filter(Settings::isValid).ifPresent(checks::checkSection);
        checks.checkLegs(legs, gateway.find(SipKeys.SIP));
    }

    @Override
    public List<Claim> ports(Settings leg) {
        return List.of();
    }

    @Override
    public List<Claim> gatewayPorts(Settings gateway) {
        List<Claim> claims = new ArrayList<>();
        gateway.find(SipKeys.SIP).ifPresent(sip -> {
            claims.addAll(Claim.of(sip, SipKeys.LISTEN, Port::udp));
            claims.addAll(Claim.of(sip, SipKeys.LISTEN, Port::tcp));
            sip.find(SipKeys.TLS).ifPresent(tls -> claims.addAll(Claim.of(tls, SipKeys.TLS_LISTEN, Port::tcp)));
        });
        return claims;
    }

    @Override
    public List<Format> formats(Settings leg) {
        return SipLegKeys.codecs(leg).stream().map(SdpCodec::format).toList();
    }

    @Override
    public Driver newDriver() {
        return new SipDriver();
    }
}
