package io.crosspatch.gateway.leg.sip.sdp;

import io.netty.util.NetUtil;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes session descriptions (RFC 8866), as far as offers and answers need them. */
final class Sdp {
    private static final int MAX_STREAMS = 16;
    private static final int MAX_LINES = 400;
    /** As many as there are payload types. */
    private static final int MAX_FORMATS = 128;

    private static final Pattern MEDIA =
            Pattern.compile("m=([\\w-]++) ++(\\d{1,5})(?:/\\d++)? ++([\\w/-]++) ++(\\p{Print}++)");
    private static final Pattern CONNECTION = Pattern.compile("c=IN ++IP[46] ++([^\\s/]++).*+");

    private Sdp() {}

    /** The streams of a description, each with what it inherits from the session; none if it is malformed or too long. */
    static List<MediaStream> parse(String text) {
        List<List<String>> parts = new ArrayList<>(List.of(new ArrayList<>()));
        List<String> all = text.lines().map(String::strip).toList();
        for (String line : all) {
            if (line.startsWith("m=")) {
                parts.add(new ArrayList<>());
            }
            parts.get(parts.size() - 1).add(line);
        }
        List<String> session = parts.remove(0);
        if (!session.contains("v=0") || parts.size() > MAX_STREAMS || all.size() > MAX_LINES) {
            return List.of();
        }
        List<MediaStream> streams = new ArrayList<>();
        for (List<String> lines : parts) {
            Matcher media = MEDIA.matcher(lines.get(0));
            if (!media.matches() || Integer.parseInt(media.group(2)) > 0xFFFF) {
                return List.of();
            }
            List<String> formats = List.of(media.group(4).split(" +", -1));
            if (formats.size() > MAX_FORMATS) {
                return List.of();
            }
            lines.addAll(session);
            streams.add(new MediaStream(
                    media.group(1),
                    Integer.parseInt(media.group(2)),
                    media.group(3),
                    formats,
                    hostIn(lines),
                    lines.stream()
                            .filter(line -> line.startsWith("a="))
                            .map(line -> line.substring(2))
                            .toList()));
        }
        return streams;
    }

    private static @Nullable InetAddress hostIn(List<String> lines) {
        return lines.stream()
                .map(CONNECTION::matcher)
                .filter(Matcher::matches)
                .findFirst()
                .map(connection -> NetUtil.createInetAddressFromIpAddressString(connection.group(1)))
                .orElse(null);
    }

    static String write(long session, long version, InetAddress host, List<MediaStream> streams) {
        String address = (host instanceof Inet4Address ? "IN IP4 " : "IN IP6 ") + NetUtil.toAddressString(host);
        List<String> lines = new ArrayList<>(
                List.of("v=0", "o=- " + session + " " + version + " " + address, "s=-", "c=" + address, "t=0 0"));
        for (MediaStream stream : streams) {
            lines.add("m=" + stream.type() + " " + stream.port() + " " + stream.profile() + " "
                    + String.join(" ", stream.formats()));
            stream.attributes().forEach(attribute -> lines.add("a=" + attribute));
        }
        return String.join("\r\n", lines) + "\r\n";
    }
}
