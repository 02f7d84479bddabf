package io.crosspatch.gateway.leg.sip.peers;

import io.crosspatch.gateway.leg.sip.testing.Program;
import io.crosspatch.gateway.testing.Live;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes a SIPp scenario step by step, and runs it with every socket on loopback. */
final class Sipp {
    static final Path CAPTURES = Path.of("/usr/share/sip-tester");

    private static final String SDP = """
            v=0
            o=- 1 [cseq] IN IP4 [local_ip]
            s=-
            c=IN IP4 [media_ip]
            t=0 0
            m=audio [media_port] RTP/AVP %s 101
            a=rtpmap:101 telephone-event/8000
            a=%s
            """;

    private final StringBuilder steps = new StringBuilder();
    private int sequence;
    private boolean inDialog;

    static String sdp(String formats, String direction) {
        return SDP.formatted(formats, direction);
    }

    Sipp invite(String sdp, String... headers) {
        sequence++;
        return request("INVITE", "[branch]", sdp, headers);
    }

    private Sipp request(String method, String branch, String sdp, String... headers) {
        boolean tagged = inDialog || method.equals("ACK");
        List<String> lines = new ArrayList<>(List.of(
                method + (inDialog ? " [next_url]" : " sip:[service]@[remote_ip]:[remote_port]") + " SIP/2.0",
                "Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=" + branch,
                "From: <sip:201@[local_ip]>;tag=[pid]-[call_number]",
                "To: <sip:[service]@[remote_ip]>" + (tagged ? "[peer_tag_param]" : ""),
                "Call-ID: [call_id]",
                "CSeq: " + sequence + " " + method,
                "Max-Forwards: 70"));
        lines.addAll(inDialog ? List.of("[routes]") : List.of());
        lines.addAll(List.of(headers));
        return send(method.equals("ACK") ? "" : " retrans=\"500\"", lines, sdp);
    }

    private Sipp send(String options, List<String> lines, String sdp) {
        return step("<send" + options + "><![CDATA[\n" + String.join("\n", lines)
                + "\nContact: <sip:201@[local_ip]:[local_port];transport=[transport]>"
                + (sdp.isEmpty() ? "" : "\nContent-Type: application/sdp")
                + "\nContent-Length: [len]\n\n" + sdp + "]]></send>");
    }

    /** Expects an answer whose SDP matches a pattern, and acknowledges it. */
    Sipp answered(String pattern, String sdpInAck) {
        step("<recv response=\"100\" optional=\"true\"/>");
        step("<recv response=\"200\"" + (inDialog ? "" : " rrs=\"true\"")
                + "><action><ereg search_in=\"body\" check_it=\"true\"" + " assign_to=\"found\" regexp=\"" + pattern
                + "\"/></action></recv><Reference variables=\"found\"/>");
        inDialog = true;
        return request("ACK", "[branch]", sdpInAck);
    }

    Sipp refused(int status) {
        step("<recv response=\"" + status + "\" auth=\"" + (status == 401) + "\"/>");
        return request("ACK", "[branch-2]", "");
    }

    Sipp hangUp() {
        sequence++;
        return request("BYE", "[branch]", "").step("<recv response=\"200\"/>");
    }

    /** Expects a request, and says OK. */
    Sipp accept(String method, String sdp) {
        step("<recv request=\"" + method + "\"/>");
        List<String> lines = new ArrayList<>(
                List.of("SIP/2.0 200 OK", "[last_Via:]", "[last_From:]", "[last_Call-ID:]", "[last_CSeq:]"));
        lines.addAll(inDialog ? List.of("[last_To:]") : List.of("[last_To:];tag=[pid]", "[last_Record-Route:]"));
        inDialog = true;
        return method.equals("INVITE")
                ? send(" retrans=\"500\"", lines, sdp).step("<recv request=\"ACK\"/>")
                : send("", lines, sdp);
    }

    Sipp play(String capture, int millis) {
        return step("<nop><action><exec play_pcap_audio=\"" + CAPTURES.resolve(capture + ".pcap")
                        + "\"/></action></nop>")
                .step("<pause milliseconds=\"" + millis + "\"/>");
    }

    private Sipp step(String xml) {
        steps.append(xml).append('\n');
        return this;
    }

    /** Makes one call to extension 7001. */
    Program call(Path folder, int port, String... more) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-m", "1", "-s", "7001", "127.0.0.1:" + port));
        arguments.addAll(List.of(more));
        return run(folder, Live.freePort(), arguments);
    }

    /** Takes one call. */
    Program listen(Path folder, int port, String transport) throws IOException {
        return run(folder, port, List.of("-m", "1", "-t", transport));
    }

    private Program run(Path folder, int localPort, List<String> more) throws IOException {
        Path scenario = Files.createTempFile(folder, "scenario", ".xml");
        Files.writeString(scenario, "<?xml version=\"1.0\"?>\n<scenario name=\"test\">\n" + steps + "</scenario>\n");
        int mediaPort = Live.freePort();
        // SIPp also binds the port two above, for video.
        Live.freePort();
        String fixed =
                "-i 127.0.0.1 -mi 127.0.0.1 -ci 127.0.0.1 -bind_local -nostdin -timeout 80s -timeout_error -p %d -mp %d -cp %d"
                        .formatted(localPort, mediaPort, Live.freePort());
        List<String> arguments = new ArrayList<>(List.of("-sf", scenario.toString()));
        arguments.addAll(List.of(fixed.split(" ")));
        arguments.addAll(more);
        return new Program(folder, "sipp", arguments);
    }
}
