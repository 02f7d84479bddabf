package io.crosspatch.gateway.leg.sip.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A SIP message, read and written without the code under test. */
public record SipText(String text) {
    public String firstLine() {
        return text.lines().findFirst().orElse("");
    }

    /** The status of a response; 0 for a request. */
    public int status() {
        return text.startsWith("SIP/2.0 ") ? Integer.parseInt(text.substring(8, 11)) : 0;
    }

    public boolean is(String method) {
        return text.startsWith(method + " ");
    }

    public List<String> headers(String name) {
        return text.lines()
                .takeWhile(line -> !line.isEmpty())
                .filter(line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1))
                .map(line -> line.substring(name.length() + 1).strip())
                .toList();
    }

    /** All values of a header, joined. */
    public String header(String name) {
        return String.join(",", headers(name));
    }

    public String body() {
        return text.substring(text.indexOf("\r\n\r\n") + 4);
    }

    /** The first group of a pattern that must be in the message. */
    public String find(String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
        return found.group(1);
    }

    public int audioPort() {
        return Integer.parseInt(find("m=audio (\\d+)"));
    }

    /** A response to this request. */
    public SipText response(int status, String body, String... more) {
        List<String> lines = new ArrayList<>(List.of("SIP/2.0 " + status + " Status"));
        Stream.of("Via", "From", "Call-ID", "CSeq").forEach(name -> lines.add(name + ": " + header(name)));
        lines.add("To: " + header("To") + (header("To").contains("tag=") ? "" : ";tag=far"));
        lines.addAll(List.of(more));
        return of(lines, body);
    }

    /** A body is SDP unless the lines say otherwise. */
    public static SipText of(List<String> lines, String body) {
        boolean typed = body.isEmpty() || lines.stream().anyMatch(line -> line.startsWith("Content-Type"));
        return new SipText(String.join("\r\n", lines)
                + (typed ? "" : "\r\nContent-Type: application/sdp")
                + "\r\nContent-Length: " + body.length() + "\r\n\r\n" + body);
    }

    public static String sdp(String host, int port, String formats, String... attributes) {
        return "v=0\r\no=- 1 1 IN IP4 " + host + "\r\ns=-\r\nc=IN IP4 " + host + "\r\nt=0 0\r\nm=audio " + port
                + " RTP/AVP "
                + formats + "\r\n"
                + Stream.of(attributes)
                        .map(attribute -> "a=" + attribute + "\r\n")
                        .collect(Collectors.joining());
    }

    public static SipText of(byte[] bytes) {
        return new SipText(new String(bytes, StandardCharsets.UTF_8));
    }

    public byte[] bytes() {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
