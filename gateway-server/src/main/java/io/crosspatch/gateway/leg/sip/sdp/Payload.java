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

    private static final Pattern NARROWBAND = Pattern.compile("([\\w.-]{1,32})/8000(?:/1)?");
    private static final Map<Integer, String> STATIC_TYPES = Map.of(0, "PCMU/8000", 8, "PCMA/8000");
    private static final String OCTET_ALIGN = "octet-align";
    private static final String MODE_SET = "mode-set";
    private static final Pattern MODES = Pattern.compile("[0-7](,[0-7]){0,7}");
    /** Stands for the parameters that ask for a form of AMR which we lack. */
    private static final String OTHER_FORM = "other-form";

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
        String fmtp = stream.values("fmtp:" + type + " ").findFirst().orElse("");
        return Optional.of(new Payload(type, map.group(1), parametersIn(fmtp)));
    }

    /** Keeps only what we act on, since a call remembers each of its payloads. */
    private static Map<String, String> parametersIn(String fmtp) {
        Map<String, String> kept = new HashMap<>();
        for (String parameter : fmtp.replace(" ", "").toLowerCase(Locale.ROOT).split(";", -1)) {
            String[] parts = parameter.split("=", 2);
            String value = parts.length > 1 ? parts[1] : "1";
            if (parts[0].equals(OCTET_ALIGN)) {
                kept.put(OCTET_ALIGN, value.equals("1") ? "1" : "0");
            } else if (parts[0].equals(MODE_SET) && MODES.matcher(value).matches()) {
                kept.put(MODE_SET, value);
            } else if (asksForOtherForm(parts[0], value)) {
                kept.put(OTHER_FORM, "1");
            }
        }
        return Map.copyOf(kept);
    }

    /** RFC 4867 §8.3.1: these must be the same on both sides, or the format is declined. */
    private static boolean asksForOtherForm(String name, String value) {
        return switch (name) {
            case "crc", "robust-sorting" -> value.equals("1");
            case "interleaving", MODE_SET -> true;
            default -> false;
        };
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
        boolean otherAmr = is(SdpCodec.AMR) && isSet(OTHER_FORM);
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

    /** Our description of it. */
    List<String> attributes() {
        String known = isDigits()
                ? "0-15"
                : Stream.of(OCTET_ALIGN, MODE_SET)
                        .filter(name -> is(SdpCodec.AMR) && parameters.containsKey(name))
                        .map(name -> name + "=" + parameters.get(name))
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
