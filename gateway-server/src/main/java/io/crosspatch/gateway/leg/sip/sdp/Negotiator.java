package io.crosspatch.gateway.leg.sip.sdp;

import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.rtp.RtpClock;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The offers and answers of one call (RFC 3264). An offer that is declined changes nothing. */
public final class Negotiator {
    private static final int DIGIT_TYPE = 101;
    private static final int FIRST_DYNAMIC_TYPE = 96;
    /** Stands for our port, which is only known once a first offer has been found good. */
    private static final int OUR_PORT = 1;

    private final MediaRules rules;
    private final InetAddress host;
    private final long session = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
    /** RFC 3264 §8.3.2: a number keeps its meaning for the whole call. */
    private final Map<Integer, Payload> numbered = new HashMap<>();

    private List<MediaStream> streams = List.of();
    private int audioIndex;
    private List<MediaStream> described = List.of();
    private long version;

    /** The host is our address as the peer sees it. */
    public Negotiator(MediaRules rules, InetAddress host) {
        this.rules = rules;
        this.host = host;
    }

    /** Our latest offer or answer. Its version rises only when it has changed. */
    public String describe(int port) {
        if (!streams.equals(described)) {
            described = streams;
            version++;
        }
        List<MediaStream> placed = new ArrayList<>(streams);
        placed.set(audioIndex, audio().atPort(port));
        return Sdp.write(session, version, host, placed);
    }

    /** Answers the first audio stream that we can carry, and declines all others; empty if there is none. */
    public Optional<MediaPlan> takeOffer(String offer) {
        List<MediaStream> offered = Sdp.parse(offer);
        for (int i = 0; i < offered.size(); i++) {
            MediaStream theirs = offered.get(i);
            Optional<MediaStream> ours = answer(theirs);
            Optional<MediaPlan> plan = ours.flatMap(stream -> MediaPlan.of(stream, theirs, rules.codecs()));
            if (plan.isPresent()) {
                noteNumbers(theirs);
                use(offered.stream().map(MediaStream::declined).toList(), i, ours.orElseThrow());
                return plan;
            }
        }
        return Optional.empty();
    }

    private void noteNumbers(MediaStream theirs) {
        Payload.typesOf(theirs).forEach(type -> numbered.put(type, new Payload(type, "unknown", Map.of())));
        Payload.allOf(theirs).forEach(payload -> numbered.put(payload.type(), payload));
    }

    private Optional<MediaStream> answer(MediaStream theirs) {
        List<Payload> offered = Payload.allOf(theirs);
        Optional<Payload> speech = offered.stream()
                .filter(payload -> payload.isAmong(rules.codecs()))
                .findFirst();
        Optional<SrtpKey.Tagged> crypto =
                SrtpKey.firstOf(theirs).filter(key -> rules.srtp() != MediaRules.Encryption.OFF);
        if (!canCarry(theirs)
                || speech.isEmpty()
                || (crypto.isEmpty() && rules.srtp() == MediaRules.Encryption.REQUIRED)) {
            return Optional.empty();
        }
        List<Payload> payloads = Stream.concat(
                        speech.stream(),
                        offered.stream().filter(Payload::isDigits).limit(1))
                .toList();
        Direction asked = theirs.direction();
        List<String> more = new ArrayList<>();
        more.add(packetTime(MediaPlan.withPacketTime(speech.get().rtpFormat(), theirs)));
        more.add(Direction.of(asked.receives() && !theirs.hasZeroAddress(), asked.sends())
                .attribute());
        theirs.attributes().stream().filter("rtcp-mux"::equals).findFirst().ifPresent(more::add);
        crypto.ifPresent(key -> more.add(ownKey(key.tag(), key.key().suite()).attribute()));
        return Optional.of(audioStream(theirs.profile(), payloads, more));
    }

    private boolean canCarry(MediaStream stream) {
        InetAddress peer = stream.host();
        return stream.type().equalsIgnoreCase("audio")
                && stream.port() != 0
                && (stream.isSecure() || stream.profile().equalsIgnoreCase(MediaStream.PLAIN))
                && peer != null
                && !peer.isMulticastAddress()
                && (peer.isAnyLocalAddress() || peer.getClass() == host.getClass());
    }

    /** Makes an offer of all our codecs, with the one in use first, and both directions. */
    public void makeOffer() {
        List<Payload> payloads = new ArrayList<>(streams.isEmpty() ? List.of() : Payload.allOf(audio()));
        Stream.concat(
                        rules.codecs().stream().flatMap(codec -> Payload.offersOf(codec).stream()),
                        Stream.of(new Payload(DIGIT_TYPE, Payload.DIGITS, Map.of())))
                .forEach(payload -> {
                    if (payloads.stream().noneMatch(payload::matches)) {
                        number(payload).ifPresent(payloads::add);
                    }
                });
        payloads.sort(Comparator.comparing(Payload::isDigits));
        List<String> more =
                new ArrayList<>(List.of(packetTime(payloads.get(0).rtpFormat()), Direction.SENDRECV.attribute()));
        Optional<SrtpKey.Tagged> crypto = presentKey();
        if (crypto.isEmpty() && rules.srtp() == MediaRules.Encryption.REQUIRED) {
            crypto = Optional.of(ownKey(1, SrtpKey.Suite.AES_CM_128_HMAC_SHA1_80));
        }
        crypto.ifPresent(key -> more.add(key.attribute()));
        String firstProfile = crypto.isPresent() ? MediaStream.SECURE : MediaStream.PLAIN;
        MediaStream audio = audioStream(streams.isEmpty() ? firstProfile : audio().profile(), payloads, more);
        use(streams.isEmpty() ? List.of(audio) : streams, audioIndex, audio);
    }

    /** Gives a payload its usual number, or the first that has meant nothing else. */
    private Optional<Payload> number(Payload payload) {
        Optional<Payload> chosen = IntStream.concat(
                        IntStream.of(payload.type()), IntStream.range(FIRST_DYNAMIC_TYPE, 128))
                .filter(type -> numbered.getOrDefault(type, payload).matches(payload))
                .mapToObj(payload::withType)
                .findFirst();
        chosen.ifPresent(found -> numbered.put(found.type(), found));
        return chosen;
    }

    /** Takes the answer to what {@link #describe} last gave; empty if it leaves us without audio. */
    public Optional<MediaPlan> takeAnswer(String answer) {
        List<MediaStream> answered = Sdp.parse(answer);
        if (answered.size() <= audioIndex || !canCarry(answered.get(audioIndex))) {
            return Optional.empty();
        }
        return MediaPlan.of(audio(), answered.get(audioIndex), rules.codecs())
                .filter(plan -> plan.keys() != null || presentKey().isEmpty());
    }

    /** Our key stays while its suite does, so that a new offer leaves no gap. */
    private SrtpKey.Tagged ownKey(int tag, SrtpKey.Suite suite) {
        SrtpKey key = presentKey()
                .map(SrtpKey.Tagged::key)
                .filter(own -> own.suite() == suite)
                .orElseGet(() -> SrtpKey.random(suite));
        return new SrtpKey.Tagged(tag, key);
    }

    private Optional<SrtpKey.Tagged> presentKey() {
        return streams.isEmpty() ? Optional.empty() : SrtpKey.firstOf(audio());
    }

    private MediaStream audio() {
        return streams.get(audioIndex);
    }

    private void use(List<MediaStream> others, int index, MediaStream audio) {
        List<MediaStream> all = new ArrayList<>(others);
        all.set(index, audio);
        streams = List.copyOf(all);
        audioIndex = index;
    }

    private static String packetTime(RtpFormat format) {
        return "ptime:" + format.packetSamples() / RtpClock.SAMPLES_PER_MILLI;
    }

    private MediaStream audioStream(String profile, List<Payload> payloads, List<String> more) {
        return new MediaStream(
                "audio",
                OUR_PORT,
                profile,
                payloads.stream()
                        .map(payload -> Integer.toString(payload.type()))
                        .toList(),
                host,
                Stream.concat(payloads.stream().flatMap(payload -> payload.attributes().stream()), more.stream())
                        .toList());
    }
}
