package io.crosspatch.gateway.leg.sip.testing;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Reading;
import io.crosspatch.gateway.net.Resolver;
import io.crosspatch.gateway.net.Transport;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.server.RunningLeg;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A real gateway on loopback, with a P25 leg and a SIP leg in one patch. Settings are given as in a configuration. */
public final class Rig implements AutoCloseable {
    public static final String OPEN = "allow: [127.0.0.1]";
    public static final String PASSWORD = "correct horse";
    /** For the {@code password} and {@code pin} keys. */
    public static final Map<String, String> ENVIRONMENT = Map.of("PASSWORD", PASSWORD, "WRONG", "wrong", "PIN", "1234");

    /** Long enough for a loaded machine. */
    private static final String PATIENT = "playout-delay: 600ms, end-timeout: 2s, buffer-limit: 10s";

    private final int port = Live.freePort();
    private final int radioPort = Live.freePort();
    private final UdpParty radio = new UdpParty();
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final Gateway gateway = new Gateway(1, Transport.best(), Resolver.system());

    public Rig(String section, String leg) throws IOException, ConfigException {
        gateway.measureProtocols(meters);
        reload(section, leg);
    }

    /** An empty leg is none. */
    public void reload(String section, String leg) throws IOException, ConfigException {
        reload(port, section, leg);
    }

    public void reload(int listen, String section, String leg) throws IOException, ConfigException {
        String text = """
                sip: {listen: %d, rtp-ports: 30000-32767, %s}
                patches:
                  - name: fire
                    legs:
                      - {name: county, protocol: rtp, codec: imbe-fec, listen: %d, peer: %d, %s}
                """.formatted(listen, section, radioPort, radio.port(), PATIENT)
                + (leg.isEmpty() ? "" : "      - {name: phones, protocol: sip, " + PATIENT + ", " + leg + "}");
        gateway.apply(parse(text));
    }

    public static GatewayConfig parse(String text) throws ConfigException {
        return GatewayConfig.parse(text, new Reading(Path.of(""), ENVIRONMENT, new Problems("test")));
    }

    public int port() {
        return port;
    }

    public Gateway gateway() {
        return gateway;
    }

    public RunningLeg phones() {
        return Live.leg(gateway, "phones");
    }

    public void awaitCalls(int count) {
        Live.await("there are " + count + " calls", () -> phones().link().clients() == count);
    }

    /** The sum of a {@code crosspatch.sip} counter over the series that have these tags. */
    public int count(String name, String... tags) {
        return (int) meters.find("crosspatch.sip." + name).tags(tags).counters().stream()
                .mapToDouble(Counter::count)
                .sum();
    }

    /** A P25 radio says up to three seconds of speech. */
    public void radioSays(short[] speech) throws IOException {
        radio.send(radioPort, Wire.packets("imbe-fec", Clips.encode("imbe-fec", speech)));
    }

    /** Waits for a transmission to the P25 leg, and for its end. */
    public short[] radioHears() throws IOException {
        List<RtpPacket> packets =
                radio.receiveUntilQuiet(1500).stream().map(RtpPacket::parse).toList();
        return Clips.decode("imbe-fec", Wire.file("imbe-fec", packets));
    }

    @Override
    public void close() {
        gateway.close();
        radio.close();
    }
}
