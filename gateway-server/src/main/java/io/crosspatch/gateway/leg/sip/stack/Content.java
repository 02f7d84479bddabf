package io.crosspatch.gateway.leg.sip.stack;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a message of ours says, besides the headers that route it. An empty SDP is no body. */
public record Content(List<Map.Entry<String, String>> headers, String sdp) {
    public static final Content NONE = new Content(List.of(), "");

    public Content with(String header, Object value) {
        return new Content(
                Stream.concat(headers.stream(), Stream.of(Map.entry(header, value.toString())))
                        .toList(),
                sdp);
    }

    public Content withSdp(String newSdp) {
        return new Content(headers, newSdp);
    }
}
