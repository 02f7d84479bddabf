package io.crosspatch.gateway.testing;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.net.Resolver;
import io.crosspatch.gateway.net.Transport;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.server.RunningLeg;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Helps tests that run a real gateway on loopback. */
public final class Live {
    /** Ports come from below the range that the kernel hands out, so that no other socket takes one meanwhile. */
    private static final int FIRST_PORT = 10_000;

    private static final int PORT_PAIRS = 10_000;
    private static final AtomicInteger NEXT_PAIR =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(PORT_PAIRS));

    private Live() {}

    public static Gateway start(String config) throws IOException, ConfigException {
        return start(config, Transport.best());
    }

    public static Gateway start(String config, Transport transport) throws IOException, ConfigException {
        GatewayConfig parsed = GatewayConfig.parse(config);
        Gateway gateway = new Gateway(2, transport, Resolver.system());
        try {
            gateway.apply(parsed);
        } catch (IOException e) {
            gateway.close();
            throw e;
        }
        return gateway;
    }

    /** The leg of this name, in whichever patch. */
    public static RunningLeg leg(Gateway gateway, String name) {
        return gateway.patches().stream()
                .flatMap(patch -> patch.leg(name).stream())
                .findFirst()
                .orElseThrow();
    }

    /** An even port that is free for UDP and TCP; the one above is not handed out. */
    public static int freePort() {
        while (true) {
            int port = FIRST_PORT + 2 * (NEXT_PAIR.getAndIncrement() % PORT_PAIRS);
            InetAddress loopback = InetAddress.getLoopbackAddress();
            try (DatagramSocket unusedUdp = new DatagramSocket(port, loopback);
                    ServerSocket unusedTcp = new ServerSocket(port, 1, loopback)) {
                return port;
            } catch (IOException taken) {
                // Try the next.
            }
        }
    }

    /** Waits for something that real threads bring about. */
    public static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("timed out waiting until " + what);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }
}
