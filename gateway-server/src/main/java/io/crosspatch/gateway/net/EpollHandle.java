package io.crosspatch.gateway.net;

import io.netty.channel.IoEvent;
import io.netty.channel.IoRegistration;
import io.netty.channel.epoll.EpollIoHandle;
import io.netty.channel.unix.FileDescriptor;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.channels.DatagramChannel;
import java.util.Optional;

/**
 * Puts a JDK datagram channel on Netty's epoll. Netty's own datagram channels make an address object for each packet
 * unless they are connected, and a connected one would hear only one port of its peer. The JDK's channel reuses the
 * object while the sender stays the same.
 */
final class EpollHandle implements EpollIoHandle {
    private static final Optional<Method> DESCRIPTOR_NUMBER = findDescriptorNumber();

    private final DatagramChannel channel;
    private final Runnable onReadable;
    private final FileDescriptor descriptor;

    EpollHandle(DatagramChannel channel, Runnable onReadable) {
        this.channel = channel;
        this.onReadable = onReadable;
        try {
            descriptor =
                    new FileDescriptor((int) DESCRIPTOR_NUMBER.orElseThrow().invoke(channel));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot find a socket's descriptor", e);
        }
    }

    /** Whether the JVM was started with {@code sun.nio.ch} open to us, as the launcher does. */
    static boolean isUsable() {
        return DESCRIPTOR_NUMBER.isPresent();
    }

    private static Optional<Method> findDescriptorNumber() {
        try {
            return Optional.of(Class.forName("sun.nio.ch.SelChImpl").getMethod("getFDVal"))
                    .filter(Method::trySetAccessible);
        } catch (ReflectiveOperationException e) {
            return Optional.empty();
        }
    }

    @Override
    public FileDescriptor fd() {
        return descriptor;
    }

    @Override
    public void handle(IoRegistration registration, IoEvent event) {
        onReadable.run();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
