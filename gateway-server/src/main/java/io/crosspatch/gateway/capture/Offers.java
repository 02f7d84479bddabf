package io.crosspatch.gateway.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The audio that the SDP (RFC 8866) in a capture has lately offered or answered. */
final class Offers {
    /** One {@code m=audio} section. */
    record Offer(@Nullable InetAddress host, int port, String text) {
        boolean isEncrypted() {
            return Pattern.compile("^m=audio \\S+ \\S*SAVP").matcher(text).find();
        }

        /** Such as {@code AMR/8000}. */
        Optional<String> encoding(int payloadType) {
            Matcher map = Pattern.compile("\na=rtpmap:" + payloadType + " +([\\w.+-]{1,40}/[\\d/]{1,12})")
                    .matcher(text);
            return map.find() ? Optional.of(map.group(1)) : Optional.empty();
        }
    }

    private static final int MAX_OFFERS = 1024;
    private static final int MAX_TEXT_BYTES = 4096;
    private static final ByteBuf AUDIO_LINE = Unpooled.wrappedBuffer("\nm=audio ".getBytes(ISO_8859_1));
    private static final Pattern PORT = Pattern.compile("^m=audio (\\d{1,5})");
    private static final Pattern CONNECTION = Pattern.compile("\nc=IN IP[46] ([\\p{XDigit}.:]{2,45})");

    private final Deque<Offer> newestFirst = new ArrayDeque<>();

    /** Takes note of any SDP in a payload. */
    void read(ByteBuf payload) {
        if (ByteBufUtil.indexOf(AUDIO_LINE, payload) < 0) {
            return;
        }
        String[] sections = payload.toString(ISO_8859_1).split("\n(?=m=)", -1);
        InetAddress sessionHost = host(sections[0], null);
        for (String section : sections) {
            Matcher port = PORT.matcher(section);
            if (port.find()) {
                String text = section.substring(0, Math.min(section.length(), MAX_TEXT_BYTES));
                newestFirst.addFirst(new Offer(host(text, sessionHost), Integer.parseInt(port.group(1)), text));
            }
            if (newestFirst.size() > MAX_OFFERS) {
                newestFirst.removeLast();
            }
        }
    }

    /** Payload types are the receiver's (RFC 3264 §5.1), but behind NAT only the sender's address may match. */
    Optional<Offer> about(Flow flow) {
        return newest(at(flow.to())).or(() -> newest(at(flow.from())));
    }

    private Optional<Offer> newest(Predicate<Offer> wanted) {
        return newestFirst.stream().filter(wanted).findFirst();
    }

    private static Predicate<Offer> at(InetSocketAddress address) {
        return offer ->
                offer.port() == address.getPort() && address.getAddress().equals(offer.host());
    }

    private static @Nullable InetAddress host(String section, @Nullable InetAddress otherwise) {
        Matcher line = CONNECTION.matcher(section);
        return line.find() ? NetUtil.createInetAddressFromIpAddressString(line.group(1)) : otherwise;
    }
}
