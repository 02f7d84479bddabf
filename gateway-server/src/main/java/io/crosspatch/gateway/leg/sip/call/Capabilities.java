package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.leg.sip.stack.Content;
import io.crosspatch.gateway.leg.sip.stack.Message;
import io.crosspatch.gateway.leg.sip.stack.Request;
import io.crosspatch.gateway.leg.sip.stack.Status;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/** What we tell peers that we can do, and the refusals of what we cannot. */
final class Capabilities {
    static final String SDP = "application/sdp";
    static final String TIMER = "timer";
    static final Content HEADERS = Content.NONE
            .with("Allow", "INVITE, ACK, CANCEL, BYE, OPTIONS, INFO, UPDATE")
            .with("Supported", TIMER);

    private Capabilities() {}

    static void answerOptions(Request options) {
        options.respond(Status.OK, HEADERS.with("Accept", SDP + ", " + InfoDigit.RELAY));
    }

    static void refuseMethod(Request request) {
        request.respond(Status.METHOD_NOT_ALLOWED, HEADERS);
    }

    /** Refuses an INVITE or UPDATE that needs something that we lack, and says whether it did. */
    static boolean refusesSession(Request request) {
        List<String> unknown = request.headers("Require").stream()
                .filter(option -> !option.equalsIgnoreCase(TIMER))
                .toList();
        if (!unknown.isEmpty()) {
            request.respond(Status.BAD_EXTENSION, Content.NONE.with("Unsupported", String.join(", ", unknown)));
        } else if (!request.body().isBlank() && !hasSdp(request)) {
            request.respond(Status.UNSUPPORTED_MEDIA_TYPE, Content.NONE.with("Accept", SDP));
        } else if (SessionTimer.isTooShort(request)) {
            request.respond(Status.SESSION_INTERVAL_TOO_SMALL, Content.NONE.with("Min-SE", SessionTimer.MIN_SECONDS));
        } else {
            return false;
        }
        return true;
    }

    static boolean hasSdp(Message message) {
        return message.bodyType().equals(SDP);
    }

    /** The number at the start of a header's value, up to a day. */
    static OptionalInt seconds(Message message, String header) {
        return message.header(header).stream()
                .map(value -> value.split("\\D", 2)[0])
                .filter(digits -> digits.matches("\\d{1,18}"))
                .mapToInt(digits -> (int) Math.min(Long.parseLong(digits), TimeUnit.DAYS.toSeconds(1)))
                .findFirst();
    }
}
