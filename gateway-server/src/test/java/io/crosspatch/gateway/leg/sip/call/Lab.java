package io.crosspatch.gateway.leg.sip.call;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.leg.sip.auth.Credentials;
import io.crosspatch.gateway.leg.sip.auth.Doorman;
import io.crosspatch.gateway.leg.sip.jain.JainStack;
import io.crosspatch.gateway.leg.sip.media.Media;
import io.crosspatch.gateway.leg.sip.sdp.MediaPlan;
import io.crosspatch.gateway.leg.sip.sdp.MediaRules;
import io.crosspatch.gateway.leg.sip.sdp.SdpCodec;
import io.crosspatch.gateway.leg.sip.testing.Script;
import io.crosspatch.gateway.leg.sip.testing.SipText;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.SipTransport;
import io.crosspatch.gateway.leg.sip.transport.Wire;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.Network;
import io.crosspatch.gateway.net.Resolver;
import io.crosspatch.gateway.testing.ManualTime;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A switchboard and the real SIP library on manual time, with no sockets and no audio. */
final class Lab implements Wire, Media.Source {
    static final Flow PHONE = udp("192.0.2.1");
    static final Flow STRANGER = udp("198.51.100.1");
    static final Flow PBX = udp("203.0.113.1");
    static final String PBX_CONTACT = "Contact: <sip:8000@203.0.113.1>";
    static final Credentials DESK = new Credentials("desk", new Secret("secret"));

    record Sent(Flow flow, SipText message, double millis) {}

    /** What a call has asked of its audio. */
    static final class Audio implements Media {
        final Party party;
        final Listener listener;
        final List<MediaPlan> plans = new ArrayList<>();
        String digits = "";
        boolean closed;

        Audio(Party party, Listener listener) {
            this.party = party;
            this.listener = listener;
        }

        @Override
        public int port() {
            return 20_000;
        }

        @Override
        public void apply(MediaPlan plan) {
            plans.add(plan);
        }

        @Override
        public void digit(char digit) {
            digits += digit;
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    final ManualTime time = new ManualTime();
    final List<Sent> sent = new ArrayList<>();
    final List<Audio> audio = new ArrayList<>();
    final Switchboard switchboard;
    private final MeterRegistry registry = new SimpleMeterRegistry();

    Lab(Credentials... users) {
        SipMeters meters = new SipMeters(registry);
        Doorman.Guests guests = new Doorman.Guests(
                List.of(Network.parse("192.0.2.0/24"), Network.parse("2001:db8::/32")),
                Stream.of(users).collect(Collectors.toMap(Credentials::user, Credentials::password)),
                "lab");
        switchboard = new Switchboard(
                time.scheduler(),
                this,
                onRequest -> new JainStack(time.scheduler(), this, 16 << 20, onRequest, meters::discarded),
                meters,
                new Switchboard.Rules(guests, 3, Duration.ofMinutes(30), PHONE.host()));
    }

    static Flow udp(String host) {
        return new Flow(
                SipTransport.UDP, HostPort.parse(host + ":5060").literal().orElseThrow());
    }

    static String sdp(String formats, String... attributes) {
        return SipText.sdp("192.0.2.1", 4000, formats, attributes);
    }

    static Script script(Flow from, String extension) {
        return new Script(from.transport().name(), HostPort.of(from.remote()).toString(), extension);
    }

    Line answering(String extension, LineRules.Callers callers) {
        return add(extension, callers, new LineRules.Outward(null, Duration.ZERO, null, null, null));
    }

    Line answering(String extension) {
        return answering(extension, new LineRules.Callers(2, Duration.ZERO, null, Map.of()));
    }

    Line registering(String uri) {
        return reachingOut("7001", new LineRules.Outward(SipUri.parse(uri), Duration.ofMinutes(5), null, null, DESK));
    }

    Line dialling(String uri) {
        return reachingOut("", new LineRules.Outward(null, Duration.ZERO, SipUri.parse(uri), null, DESK));
    }

    private Line reachingOut(String extension, LineRules.Outward outward) {
        return add(extension, new LineRules.Callers(2, Duration.ZERO, null, Map.of()), outward);
    }

    private Line add(String extension, LineRules.Callers callers, LineRules.Outward outward) {
        MediaRules media = new MediaRules(List.of(SdpCodec.PCMU, SdpCodec.PCMA), MediaRules.Encryption.OPTIONAL);
        // Every host here is a number, so nothing is looked up.
        Line line = switchboard.newLine(
                new LineRules("fire", "phones", extension, media, callers, outward), this, new Resolver(null, null));
        switchboard.add(line);
        time.advance(0);
        return line;
    }

    /** Delivers a message, and returns the last that we sent because of it, or an empty one. */
    SipText receive(Flow from, SipText message) {
        int before = sent.size();
        switchboard.received(from, message.bytes());
        time.advance(0);
        return sent.size() > before ? last() : new SipText("");
    }

    /** Makes a call from the phone, and returns its answer. */
    SipText connect(Script call, String... headers) {
        SipText answer = receive(PHONE, call.request("INVITE", sdp("0"), headers));
        assertThat(answer.status()).isEqualTo(200);
        receive(PHONE, call.ack(answer, ""));
        return answer;
    }

    SipText last() {
        return sent.get(sent.size() - 1).message();
    }

    /** The requests of one method that we have sent, without retransmissions. */
    List<Sent> requests(String method) {
        Set<String> seen = new HashSet<>();
        return sent.stream()
                .filter(each ->
                        each.message().is(method) && seen.add(each.message().header("Via")))
                .toList();
    }

    int count(String name, String... tags) {
        return (int) registry.find("crosspatch.sip." + name).tags(tags).counters().stream()
                .mapToDouble(Counter::count)
                .sum();
    }

    @Override
    public Media open(Media.Party party, Media.Listener listener) {
        audio.add(new Audio(party, listener));
        return audio.get(audio.size() - 1);
    }

    @Override
    public void send(Flow flow, byte[] message) {
        sent.add(new Sent(flow, SipText.of(message), time.millis()));
    }

    @Override
    public boolean isConnected(Flow flow) {
        return flow.transport().isStream();
    }

    @Override
    public InetSocketAddress localAddress(Flow flow) {
        return udp(flow.host() instanceof Inet4Address ? "192.0.2.100" : "[2001:db8::100]")
                .remote();
    }

    @Override
    public void expectName(Flow flow, String name) {}
}
