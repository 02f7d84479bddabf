package io.crosspatch.gateway.capture;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Puts IP fragments together (RFC 791 §3.2, RFC 8200 §4.5). Speech is seldom that large, but an INVITE often is. */
final class Fragments {
    /** What the fragments of one packet have in common; the addresses are as they stand in its header. */
    record Packet(String addresses, int protocol, int identification) {}

    private static final int MAX_PACKETS = 64;
    private static final int MAX_BYTES = 65_535;
    /** After this long, an identification belongs to another packet. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final class Parts {
        final ByteBuf bytes = Unpooled.buffer();
        final BitSet present = new BitSet();
        final long startNanos;
        int length = Integer.MAX_VALUE;

        Parts(long startNanos) {
            this.startNanos = startNanos;
        }

        boolean isWhole() {
            return present.nextClearBit(0) >= length;
        }
    }

    /** Whole packets stay too, since a capture on several interfaces has each fragment more than once. */
    private final Map<Packet, Parts> recent = new LinkedHashMap<>();

    private long incomplete;

    /** Takes a fragment, and returns its packet's payload if that has now become whole. */
    @Nullable
    ByteBuf add(Packet packet, int offset, boolean isLast, ByteBuf fragment, long nanos) {
        Parts parts = partsOf(packet, nanos);
        int end = offset + fragment.readableBytes();
        if (parts.isWhole() || end > MAX_BYTES) {
            return null;
        }
        parts.bytes.ensureWritable(end).setBytes(offset, fragment, 0, fragment.readableBytes());
        parts.present.set(offset, end);
        parts.length = isLast ? end : parts.length;
        if (!parts.isWhole()) {
            return null;
        }
        incomplete--;
        return parts.bytes.slice(0, parts.length);
    }

    /** The packets of which only some fragments have come. */
    long incomplete() {
        return incomplete;
    }

    private Parts partsOf(Packet packet, long nanos) {
        Parts parts = recent.get(packet);
        if (parts == null || nanos - parts.startNanos > PATIENCE_NANOS) {
            parts = new Parts(nanos);
            incomplete++;
            recent.remove(packet);
            recent.put(packet, parts);
        }
        if (recent.size() > MAX_PACKETS) {
            recent.remove(recent.keySet().iterator().next());
        }
        return parts;
    }
}
