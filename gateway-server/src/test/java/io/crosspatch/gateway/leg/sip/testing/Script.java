package io.crosspatch.gateway.leg.sip.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Writes the requests of one call, as its caller would. */
public final class Script {
    private static final AtomicInteger NEXT = new AtomicInteger();

    private final String callId = "call-" + NEXT.incrementAndGet();
    private final String transport;
    private final String address;
    private final String extension;
    private String toTag = "";
    private int sequence;

    /** The address is the caller's own, as {@code host:port}. */
    public Script(String transport, String address, String extension) {
        this.transport = transport;
        this.address = address;
        this.extension = extension;
    }

    public SipText request(String method, String body, String... more) {
        return write(method, "-" + ++sequence, body, more);
    }

    /** Later requests belong to the dialog that this answer began. */
    public SipText ack(SipText answer, String body) {
        toTag = ";tag=" + answer.find("To: .*;tag=(\\w+)");
        return write("ACK", "-ack-" + sequence, body);
    }

    public SipText cancel() {
        return write("CANCEL", "-" + sequence, "");
    }

    private SipText write(String method, String branch, String body, String... more) {
        List<String> lines = new ArrayList<>(List.of(
                method + " sip:" + extension + "@127.0.0.1 SIP/2.0",
                "Via: SIP/2.0/" + transport + " " + address + ";branch=z9hG4bK" + callId + branch,
                "From: \"Desk 1\" <sip:201@phone.invalid>;tag=near",
                "To: <sip:" + extension + "@127.0.0.1>" + toTag,
                "Call-ID: " + callId,
                "CSeq: " + sequence + " " + method,
                "Contact: <sip:201@" + address + ">",
                "Max-Forwards: 70"));
        lines.addAll(List.of(more));
        return SipText.of(lines, body);
    }
}
