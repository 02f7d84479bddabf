package io.crosspatch.gateway.leg.sip.sdp;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Formats;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One format of a stream: its number, its name in {@code rtpmap}, and its {@code fmtp}. Always 8 kHz and mono. */
record Payload(int type, String encoding, Map<String, String> parameters) {
    static final String DIGITS = "telephone-event";

    private static final Pattern NARROWBAND = Pattern.compile("([\\w.-]++)/8000(?:/1)?");
    private static final Map<Integer, String> STATIC_TYPES = Map.of(0, "PCMU/8000", 8, "PCMA/8000");
    private static final String OCTET_ALIGN = "octet-align";
    private static final String MODE_SET = "mode-set";

    /** The narrowband formats of a stream, in its order. */
    static List<Payload> allOf(MediaStream stream) {
        return typesOf(stream).flatMap(type -> find(stream, type).stream()).toList();
    }

    static Stream<Integer> typesOf(MediaStream stream) {
        return stream.formats().stream()
                .filter(format -> format.matches("\\d{1,3}"))
                .map(Integer::valueOf)
                .distinct()
                // 64 to 95 cannot be told from RTCP (RFC 5761 §4).
                .filter(type -> type < 64 || (type > 95 && type < 128));
    }

    private static Optional<Payload> find(MediaStream stream, int type) {
        Matcher map = NARROWBAND.matcher(
                stream.values("rtpmap:" + type + " ").findFirst().orElse(STATIC_TYPES.getOrDefault(type, "")));
        if (!map.matches()) {
            return Optional.empty();
        }
        Map<String, String> parameters = new HashMap<>();
        for (String parameter :
                stream.values("fmtp:" + type + " ").findFirst().orElse("").split(";", -1)) {
            String[] parts = parameter.replace(" ", "").toLowerCase(Locale.ROOT).split("=", 2);
            parameters.put(parts[0], parts.length > 1 ? parts[1] : "1");
        }
        return Optional.of(new Payload(type, map.group(1), Map.copyOf(parameters)));
    }

    /** What we offer of a codec. AMR has two layouts, and each needs a number of its own. */
    static List<Payload> offersOf(SdpCodec codec) {
        Payload plain = new Payload(codec.payloadType(), codec.name(), Map.of());
        return codec == SdpCodec.AMR
                ? List.of(
                        new Payload(plain.type, plain.encoding, Map.of(OCTET_ALIGN, "1")),
                        plain.withType(plain.type + 1))
                : List.of(plain);
    }

    Payload withType(int newType) {
        return new Payload(newType, encoding, parameters);
    }

    boolean isDigits() {
        return encoding.equalsIgnoreCase(DIGITS);
    }

    private boolean is(SdpCodec codec) {
        return encoding.equalsIgnoreCase(codec.name());
    }

    /** Whether it is one of these codecs, in a form that we have. */
    boolean isAmong(List<SdpCodec> codecs) {
        // RFC 4867 §8.3.1: these must be the same on both sides, or the format is declined.
        boolean otherAmr = is(SdpCodec.AMR)
                && (isSet("crc")
                        || isSet("robust-sorting")
                        || parameters.containsKey("interleaving")
                        || !parameters.getOrDefault(MODE_SET, "0").matches("[0-7](,[0-7]){0,7}"));
        return !otherAmr && codecs.stream().anyMatch(this::is);
    }

    private boolean isSet(String parameter) {
        return "1".equals(parameters.get(parameter));
    }

    /** Whether the two have the same bytes, whatever their numbers. */
    boolean matches(Payload other) {
        return encoding.equalsIgnoreCase(other.encoding)
                && (!is(SdpCodec.AMR) || isSet(OCTET_ALIGN) == other.isSet(OCTET_ALIGN));
    }

    /** Our description of it, without the parameters that we do not know. */
    List<String> attributes() {
        String known = isDigits()
                ? "0-15"
                : Stream.of(OCTET_ALIGN, MODE_SET)
                        .filter(name -> is(SdpCodec.AMR) && parameters.containsKey(name))
                        .map(name ->
                                name + "=" + (name.equals(MODE_SET) ? parameters.get(name) : isSet(name) ? "1" : "0"))
                        .collect(Collectors.joining(";"));
        String map = "rtpmap:" + type + " " + encoding + "/8000";
        return known.isEmpty() ? List.of(map) : List.of(map, "fmtp:" + type + " " + known);
    }

    RtpFormat rtpFormat() {
        RtpFormat format = RtpFormat.of(Formats.named(encoding)).withPayloadType(type);
        return is(SdpCodec.AMR) ? format.withOctetAlign(isSet(OCTET_ALIGN)) : format;
    }

    Codec codec() {
        return is(SdpCodec.AMR)
                ? AmrModeSet.of(parameters.getOrDefault(MODE_SET, AmrModeSet.ALL))
                : Formats.named(encoding).codec();
    }
}
