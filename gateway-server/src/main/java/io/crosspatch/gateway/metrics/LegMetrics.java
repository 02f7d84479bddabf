package io.crosspatch.gateway.metrics;

import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.Transmission;
import io.crosspatch.gateway.server.RunningLeg;
import io.crosspatch.gateway.server.RunningPatch;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Writes the legs' own counters in the Prometheus text format, a piece at a time. A meter for each would cost more
 * memory than the leg's buffers, and a whole scrape of a large gateway more than its heap has to spare.
 */
final class LegMetrics implements Iterator<String> {
    /** With more legs, a {@code reason} that has never occurred on a leg has no series. */
    static final int MAX_LEGS_WITH_ZEROS = 1000;

    private static final int LEGS_PER_PIECE = 200;

    private record Labelled(RunningPatch patch, RunningLeg leg, String labels) {}

    /** One series of each leg; {@code reason} is its further label, or empty. */
    private record Series(String reason, ToLongFunction<Labelled> value) {}

    private record Family(String name, String type, String help, List<Series> series) {}

    private static final List<Family> FAMILIES = declare();

    private final List<Labelled> legs = new ArrayList<>();
    private int family;
    private int nextLeg;

    LegMetrics(List<RunningPatch> patches) {
        for (RunningPatch patch : patches) {
            for (RunningLeg leg : patch.legs()) {
                legs.add(new Labelled(patch, leg, "{leg=" + quoted(leg.name()) + ",patch=" + quoted(patch.name())));
            }
        }
    }

    private static List<Family> declare() {
        List<Family> all = new ArrayList<>();
        for (Count what : Count.values()) {
            Series total = new Series("", each -> each.leg().counters().get(what));
            // promtool takes "bits" in a name for a unit, and refuses it.
            String name = what == Count.CORRECTED_BITS
                    ? "corrected_bit_errors"
                    : what.name().toLowerCase(Locale.ROOT);
            all.add(counter(name, what.description(), Stream.of(total)));
        }
        all.add(counter(
                "drops",
                "Packets and frames thrown away",
                Stream.of(Drop.values()).map(why -> byReason(why, counters -> counters.get(why)))));
        all.add(counter(
                "transmissions",
                "Transmissions from the leg, by why they ended or were refused",
                Stream.of(Ending.values()).map(why -> byReason(why, counters -> counters.get(why)))));
        all.add(gauge("active_transmissions", "Whether the leg has the floor", each -> hasFloor(each) ? 1 : 0));
        all.add(gauge(
                "link_up",
                "Whether speech can cross the leg",
                each -> each.leg().link().up() ? 1 : 0));
        all.add(gauge(
                "link_clients",
                "Calls or clients connected to the leg",
                each -> each.leg().link().clients()));
        all.add(gauge(
                "leg_mode", "What an operator has made of the leg: 0 normal, 1 muted, 2 disabled", LegMetrics::mode));
        return List.copyOf(all);
    }

    private static Family counter(String name, String help, Stream<Series> series) {
        return new Family("crosspatch_" + name + "_total", "counter", help, series.toList());
    }

    private static Family gauge(String name, String help, ToLongFunction<Labelled> value) {
        return new Family("crosspatch_" + name, "gauge", help, List.of(new Series("", value)));
    }

    private static Series byReason(Enum<?> why, ToLongFunction<LegCounters> total) {
        return new Series(
                ",reason=" + quoted(Types.wordFor(why)),
                each -> total.applyAsLong(each.leg().counters()));
    }

    private static boolean hasFloor(Labelled each) {
        Transmission onAir = each.patch().onAir().transmission();
        return onAir != null && onAir.leg() == each.leg().patchLeg();
    }

    private static long mode(Labelled each) {
        return switch (each.leg().patchLeg().mode()) {
            case NORMAL -> 0;
            case MUTED -> 1;
            case DISABLED -> 2;
        };
    }

    private static String quoted(String value) {
        return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    @Override
    public boolean hasNext() {
        return family < FAMILIES.size() && !legs.isEmpty();
    }

    @Override
    public String next() {
        Family current = FAMILIES.get(family);
        StringBuilder text = new StringBuilder();
        if (nextLeg == 0) {
            text.append(
                    "# HELP %1$s %2$s\n# TYPE %1$s %3$s\n".formatted(current.name(), current.help(), current.type()));
        }
        int end = Math.min(legs.size(), nextLeg + LEGS_PER_PIECE);
        legs.subList(nextLeg, end).forEach(leg -> write(current, leg, text));
        nextLeg = end % legs.size();
        family += nextLeg == 0 ? 1 : 0;
        return text.toString();
    }

    private void write(Family current, Labelled leg, StringBuilder text) {
        for (Series series : current.series()) {
            long value = series.value().applyAsLong(leg);
            if (value != 0 || series.reason().isEmpty() || legs.size() <= MAX_LEGS_WITH_ZEROS) {
                text.append(current.name()).append(leg.labels()).append(series.reason());
                text.append("} ").append(value).append('\n');
            }
        }
    }
}
