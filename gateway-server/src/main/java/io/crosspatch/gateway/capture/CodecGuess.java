package io.crosspatch.gateway.capture;

import static java.util.stream.Collectors.joining;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.capture.Offers.Offer;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.rtp.DigitReader;
import io.crosspatch.rtp.payload.AmrPayload;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Finds the codec of a plain RTP stream, on evidence alone: a wrong guess would be played as loud noise. */
record CodecGuess(int payloadType, RtpSample sample, Optional<Offer> offer, FormatChoice choice) {
    /** RFC 3551 §6, those still met. */
    private static final Map<Integer, String> STATIC_TYPES = Map.of(
            0, "PCMU/8000",
            3, "GSM/8000",
            4, "G723/8000",
            8, "PCMA/8000",
            9, "G722/8000",
            10, "L16/44100/2",
            11, "L16/44100",
            13, "CN/8000",
            15, "G728/8000",
            18, "G729/8000");

    /** The authentication tags of RFC 3711 and RFC 7714. */
    private static final List<Integer> SRTP_TAG_BYTES = List.of(4, 10, 16);

    /** Keypad digits and comfort noise go beside a stream, under payload types of their own. */
    boolean isSpeech() {
        String name = encoding().orElse("").toLowerCase(Locale.ROOT);
        return sample.isStream()
                && !name.startsWith("cn/")
                && !name.startsWith("telephone-event/")
                && !sample.hasOnlyPayloadsOf(DigitReader.PAYLOAD_BYTES);
    }

    Reading reading() {
        if (offer.filter(Offer::isEncrypted).isPresent()) {
            return Reading.impossible("encrypted with SRTP, as its SDP says");
        }
        Format given = choice.selection().codec();
        if (given != null) {
            return named(given, "as given");
        }
        return encoding().map(this::declared).orElseGet(this::byContent);
    }

    private Optional<String> encoding() {
        return Optional.ofNullable(STATIC_TYPES.get(payloadType))
                .or(() -> offer.flatMap(sdp -> sdp.encoding(payloadType)));
    }

    private Reading declared(String encoding) {
        String evidence = STATIC_TYPES.containsKey(payloadType) ? "payload type " + payloadType : "by its SDP";
        return RtpFormat.carried().stream()
                .filter(format -> encoding.replaceFirst("/8000(/1)?$", "").equalsIgnoreCase(format.name()))
                .findFirst()
                .map(format -> named(format, evidence))
                .orElse(Reading.impossible(encoding + ", a codec that Crosspatch lacks"));
    }

    private Reading named(Format format, String evidence) {
        List<RtpFormat> layouts = layouts(format).toList();
        Optional<RtpFormat> fitting =
                layouts.stream().filter(layout -> sample.fits(layout, 0)).findFirst();
        if (fitting.isEmpty() && SRTP_TAG_BYTES.stream().anyMatch(tag -> sample.fits(layouts.get(0), tag))) {
            return Reading.impossible("encrypted with SRTP, by the size of its packets");
        }
        return Reading.of(fitting.orElse(layouts.get(0)), evidence);
    }

    private Reading byContent() {
        List<RtpFormat> bySize = RtpFormat.carried().stream()
                .filter(format -> !format.name().equals("pcm")) // On the wire it is l16.
                .flatMap(this::layouts)
                .filter(layout -> sample.fits(layout, 0))
                .toList();
        List<RtpFormat> passing = bySize.stream()
                .filter(layout -> !sample.trial(layout).isMostlyDamaged())
                .toList();
        // AMR's table of contents agrees with the size by design, and another codec's first bytes seldom by chance.
        List<RtpFormat> selfDescribing = passing.stream()
                .filter(layout -> layout.payload() instanceof AmrPayload)
                .toList();
        List<RtpFormat> best = selfDescribing.isEmpty() ? withFewestErrors(passing) : selfDescribing;
        if (best.size() == 1) {
            return Reading.of(best.get(0), "guessed from its packets");
        }
        String unknown = "payload type " + payloadType;
        if (bySize.isEmpty()) {
            return Reading.impossible(unknown + ", which is encrypted or in a codec that Crosspatch lacks");
        }
        return Reading.impossible(
                best.isEmpty()
                        ? unknown + ", sized like " + names(bySize) + " but failing the channel code's checks;"
                                + " unless it is encrypted, give --from-codec or an --option"
                        : unknown + ", which may be " + names(best) + "; say which with --from-codec");
    }

    /** TETRA's two slots pass each other's CRC, but with a few bit errors in each slot that the right one lacks. */
    private List<RtpFormat> withFewestErrors(List<RtpFormat> formats) {
        ToLongFunction<RtpFormat> errors = format -> sample.trial(format).correctedBits();
        long fewest = formats.stream().mapToLong(errors).min().orElse(0);
        return formats.stream()
                .filter(format -> errors.applyAsLong(format) < fewest + sample.size())
                .toList();
    }

    private Stream<RtpFormat> layouts(Format format) {
        RtpFormat usual = RtpFormat.of(choice.configureWherePossible(format)).withPayloadType(payloadType);
        return usual.payload() instanceof AmrPayload ? Stream.of(usual, usual.withOctetAlign(false)) : Stream.of(usual);
    }

    private static String names(List<RtpFormat> formats) {
        return formats.stream().map(each -> each.format().name()).distinct().collect(joining(" or "));
    }
}
