package io.crosspatch.gateway.net;

import io.netty.channel.IoHandle;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.IoOps;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollIoOps;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.nio.NioIoOps;
import io.netty.channel.nio.NioSelectableChannelIoHandle;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;

/** How an event loop waits for its sockets. */
public enum Transport {
    EPOLL,
    NIO;

    /** Native epoll where it loads, else NIO. */
    public static Transport best() {
        return Epoll.isAvailable() && EpollHandle.isUsable() ? EPOLL : NIO;
    }

    public IoHandlerFactory handlerFactory() {
        return this == EPOLL ? EpollIoHandler.newFactory() : NioIoHandler.newFactory();
    }

    public Class<? extends SocketChannel> socketChannel() {
        return this == EPOLL ? EpollSocketChannel.class : NioSocketChannel.class;
    }

    public Class<? extends ServerChannel> serverChannel() {
        return this == EPOLL ? EpollServerSocketChannel.class : NioServerSocketChannel.class;
    }

    IoOps readInterest() {
        return this == EPOLL ? EpollIoOps.EPOLLIN : NioIoOps.READ;
    }

    IoHandle handle(DatagramChannel channel, Runnable onReadable) {
        if (this == EPOLL) {
            return new EpollHandle(channel, onReadable);
        }
        return new NioSelectableChannelIoHandle<>(channel) {
            @Override
            protected void handle(DatagramChannel ready, SelectionKey key) {
                onReadable.run();
            }
        };
    }
}
