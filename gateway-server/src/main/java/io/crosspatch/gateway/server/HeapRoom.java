package io.crosspatch.gateway.server;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;

/** Refuses a leg while there is still room to say why, as running out of heap would end the process. */
final class HeapRoom {
    private static final double MOST_FILLED = 0.8;

    /** Only the pools for lasting objects have thresholds. */
    private static final List<MemoryPoolMXBean> LASTING = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .toList();

    private HeapRoom() {}

    static void require() throws IOException {
        if (isNearlyFull()) {
            System.gc();
            if (isNearlyFull()) {
                throw new IOException("the heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB is too small for so many legs; raise it, as with JAVA_OPTS=-Xmx2g");
            }
        }
    }

    private static boolean isNearlyFull() {
        return LASTING.stream()
                .map(MemoryPoolMXBean::getUsage)
                .anyMatch(usage -> usage.getMax() > 0 && usage.getUsed() > MOST_FILLED * (double) usage.getMax());
    }
}
