package io.crosspatch.gateway.server;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.gateway.config.Settings;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Has the codecs compiled before their first use, and learns what they cost. It takes as long as the configuration
 * needs: a moment for a few patches, and seconds for hundreds. Like compiled code, what it knows belongs to the JVM.
 */
final class WarmUp {
    /** It is enough when all patches together would take no more of a core than this. */
    private static final double EASY_LOAD = 0.2;

    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(8);
    /** In processor time, like the next, since a busy machine slows the compiler as much as it does us. */
    private static final long MOST_WORK_NANOS = TimeUnit.SECONDS.toNanos(3);
    /** The compiler is done when it has finished nothing for this long. */
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(400);
    /** The share of a core that one leg's packets take in the kernel and the patch, at 50 a second. */
    private static final double LEG_COST = 0.0005;
    /** Hundreds of streams do not fit in the cache, as the one of a rehearsal does. */
    private static final double CROWDING = 1.5;
    /** With fewer patches, vector kernels are not worth their wait, and the collector has little to copy. */
    private static final int MANY_PATCHES = 32;

    private static final Map<Part, Rehearsal> REHEARSALS = new HashMap<>();
    private static final Set<Rehearsal> AT_FULL_SPEED = new HashSet<>();

    /** A format, and the variant of its codec that encodes it. */
    private record Part(String format, Codec codec) {}

    private WarmUp() {}

    static synchronized void prepare(GatewayConfig config) {
        accelerate(config);
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long deadline = System.nanoTime() + LONGEST_NANOS;
        long began = threads.getCurrentThreadCpuTime();
        List<Rehearsal> cold = config.patches().stream()
                .flatMap(WarmUp::rehearsals)
                .distinct()
                .filter(rehearsal -> !AT_FULL_SPEED.contains(rehearsal))
                .toList();
        long compiledMillis = -1;
        long compiledAt = began;
        while (config.patches().size() * cost(cold) > EASY_LOAD) {
            cold.forEach(Rehearsal::run);
            long now = threads.getCurrentThreadCpuTime();
            if (compiledMillis != compilerMillis()) {
                compiledMillis = compilerMillis();
                compiledAt = now;
            }
            if (now - compiledAt > QUIET_NANOS || now - began > MOST_WORK_NANOS || System.nanoTime() - deadline > 0) {
                AT_FULL_SPEED.addAll(cold);
                return;
            }
        }
    }

    private static void accelerate(GatewayConfig config) {
        Map<Codec, Integer> uses = new HashMap<>();
        for (Settings patch : config.patches()) {
            List<Codec> codecs =
                    allFormats(patch).stream().map(Format::codec).distinct().toList();
            for (Codec codec : codecs) {
                // With one codec, the bits only pass through.
                if (codecs.size() > 1 && uses.merge(codec, 1, Integer::sum) == MANY_PATCHES) {
                    codec.accelerate();
                }
            }
        }
    }

    /** Collects once before there is any speech, or the first collection would stop it to copy every new patch. */
    static void settle(GatewayConfig config) {
        if (config.patches().size() >= MANY_PATCHES) {
            System.gc();
        }
    }

    /** The share of a core that a transmission from each leg is expected to take, if every leg has its first format. */
    static synchronized Map<String, Double> costsByLeg(Settings patch) {
        Map<String, Format> formats = new HashMap<>();
        for (Settings leg : patch.get(GatewayKeys.LEGS)) {
            formats(leg).stream().findFirst().ifPresent(format -> formats.put(leg.get(GatewayKeys.NAME), format));
        }
        Map<String, Double> costs = new HashMap<>();
        formats.forEach((leg, format) -> costs.put(leg, cost(format, formats.values())));
        return Map.copyOf(costs);
    }

    /** Speech is decoded once, and encoded once for each other codec. */
    private static double cost(Format talker, Collection<Format> legs) {
        Set<String> served = new HashSet<>(Set.of(talker.codec().name()));
        double cost = rehearsal(talker, talker).decodingCost();
        for (Format listener : legs) {
            cost += served.add(listener.codec().name())
                    ? rehearsal(listener, talker).encodingCost()
                    : 0;
        }
        return cost * CROWDING + legs.size() * LEG_COST;
    }

    private static double cost(List<Rehearsal> rehearsals) {
        return rehearsals.stream()
                .mapToDouble(each -> each.encodingCost() + each.decodingCost())
                .sum();
    }

    private static List<Format> formats(Settings leg) {
        return leg.get(GatewayKeys.PROTOCOL).formats(leg);
    }

    private static List<Format> allFormats(Settings patch) {
        return patch.get(GatewayKeys.LEGS).stream()
                .flatMap(leg -> formats(leg).stream())
                .distinct()
                .toList();
    }

    private static Stream<Rehearsal> rehearsals(Settings patch) {
        List<Format> formats = allFormats(patch);
        return formats.stream().flatMap(listener -> formats.stream().map(talker -> rehearsal(listener, talker)));
    }

    private static Rehearsal rehearsal(Format listener, Format talker) {
        Codec codec = listener.codec().after(talker.codec());
        return REHEARSALS.computeIfAbsent(new Part(listener.name(), codec), part -> new Rehearsal(listener, codec));
    }

    private static long compilerMillis() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? compiler.getTotalCompilationTime()
                : 0;
    }
}
