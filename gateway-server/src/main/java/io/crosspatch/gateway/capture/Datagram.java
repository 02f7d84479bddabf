package io.crosspatch.gateway.capture;

import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;

/** A UDP datagram, or a TCP segment, which may hold SDP. The payload is valid until the next one is read. */
record Datagram(boolean isUdp, InetSocketAddress from, InetSocketAddress to, ByteBuf payload) {}
