package io.crosspatch.gateway.leg.sip;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.ListOf;
import io.crosspatch.gateway.config.ScalarType;
import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.sip.auth.Credentials;
import io.crosspatch.gateway.leg.sip.call.LineRules;
import io.crosspatch.gateway.leg.sip.call.SipUri;
import io.crosspatch.gateway.leg.sip.media.AudioRules;
import io.crosspatch.gateway.leg.sip.sdp.MediaRules;
import io.crosspatch.gateway.leg.sip.sdp.SdpCodec;
import io.crosspatch.gateway.patch.Keying;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys of a SIP leg, and what they add up to. */
final class SipLegKeys {
    private static final ScalarType<SipUri> URI = ScalarType.of("SIP URI", SipUri::parse);

    static final Key<String> EXTENSION = Key.optional(
            "extension",
            Types.text(64),
            "Callers who dial it join the patch. By default it is the user of `register`.");
    static final Key<SipUri> REGISTER = Key.optional(
            "register",
            URI,
            "Register as this user, such as `sip:7001@pbx.example.org`. That PBX may then call the leg.");
    static final Key<Duration> REGISTER_EXPIRES = Key.withDefault(
            "register-expires", Types.duration("1s", "24h"), "300s", "How long a registration is asked to last.");
    static final Key<SipUri> DIAL =
            Key.optional("dial", URI, "Keep a call up to this URI, such as a conference room's.");
    static final Key<SipUri> PROXY = Key.optional("proxy", URI, "An outbound proxy for `register` and `dial`.");
    static final Key<String> USERNAME = Key.optional(
            "username", Types.text(64), "Our name in digest authentication; by default, the user of `register`.");
    static final Key<Secret> PASSWORD =
            Key.optional("password", Secret.TYPE, "Our password, for `register` and `dial`.");

    static final Key<List<SdpCodec>> CODECS = Key.optional(
            "codecs",
            new ListOf<>(Types.choice(SdpCodec.class), SdpCodec.values().length),
            "The codecs that we accept, in the order in which we offer them; by default, all that this system has.");
    static final Key<MediaRules.Encryption> SRTP = Key.withDefault(
            "srtp",
            Types.choice(MediaRules.Encryption.class),
            "optional",
            "With `optional`, SRTP is accepted but not offered.");
    static final Key<Keying> KEYING = Key.withDefault(
            "keying",
            Types.choice(Keying.class),
            "voice",
            "What begins a transmission. With `dtmf`, `*` begins one and `#` ends it.");
    static final Key<Boolean> SEND_DIGITS =
            Key.withDefault("send-digits", Types.BOOLEAN, "false", "Send the other participants' digits to the calls.");
    static final Key<Boolean> LATCH = Key.withDefault(
            "latch",
            Types.BOOLEAN,
            "false",
            "Send audio to wherever a call's packets come from, for peers behind NAT.");
    static final Key<Duration> MEDIA_TIMEOUT = Key.withDefault(
            "media-timeout",
            Types.duration("0s", "24h"),
            "60s",
            "Hang up after this long without RTP or RTCP, except on hold; `0s` is never.");

    static final Key<Integer> MAX_CALLS =
            Key.withDefault("max-calls", Types.integer(1, 20_000), "100", "The most incoming calls at once.");
    static final Key<Duration> ANSWER_DELAY =
            Key.withDefault("answer-delay", Types.duration("0ms", "30s"), "0ms", "How long a call rings.");
    static final Key<Secret> PIN =
            Key.optional("pin", Secret.TYPE, "Digits that a caller must key in, and then `#`, to join the patch.");
    static final Key<Map<String, Integer>> CALLER_IDS = Key.optional(
            "caller-ids",
            new CallerIds(),
            "The radio ID of each caller. Without it, a number that could be a radio ID is taken as one.");

    static final List<Key<?>> ALL = List.of(
            EXTENSION,
            REGISTER,
            REGISTER_EXPIRES,
            DIAL,
            PROXY,
            USERNAME,
            PASSWORD,
            CODECS,
            SRTP,
            KEYING,
            SEND_DIGITS,
            LATCH,
            MEDIA_TIMEOUT,
            MAX_CALLS,
            ANSWER_DELAY,
            PIN,
            CALLER_IDS,
            LegKeys.DSCP);

    private SipLegKeys() {}

    /** Empty for a leg that only dials out. */
    static String extension(Settings leg) {
        return leg.find(EXTENSION)
                .or(() -> leg.find(REGISTER).map(SipUri::user))
                .orElse("");
    }

    static Optional<String> username(Settings leg) {
        return leg.find(USERNAME).or(() -> leg.find(REGISTER).map(SipUri::user)).or(() -> leg.find(EXTENSION));
    }

    static List<SdpCodec> codecs(Settings leg) {
        return leg.find(CODECS)
                .orElseGet(() -> Stream.of(SdpCodec.values())
                        .filter(SdpCodec::isAvailable)
                        .toList());
    }

    static LineRules line(String patch, String name, Settings leg) {
        Credentials credentials = leg.find(PASSWORD)
                .map(password -> new Credentials(username(leg).orElseThrow(), password))
                .orElse(null);
        return new LineRules(
                patch,
                name,
                extension(leg),
                new MediaRules(codecs(leg), leg.get(SRTP)),
                new LineRules.Callers(
                        leg.get(MAX_CALLS),
                        leg.get(ANSWER_DELAY),
                        leg.find(PIN).orElse(null),
                        leg.find(CALLER_IDS).orElse(Map.of())),
                new LineRules.Outward(
                        leg.find(REGISTER).orElse(null),
                        leg.get(REGISTER_EXPIRES),
                        leg.find(DIAL).orElse(null),
                        leg.find(PROXY).orElse(null),
                        credentials));
    }

    static AudioRules audio(Settings leg) {
        return new AudioRules(
                leg.get(KEYING), leg.get(SEND_DIGITS), leg.get(LATCH), leg.get(MEDIA_TIMEOUT), leg.get(LegKeys.DSCP));
    }
}
