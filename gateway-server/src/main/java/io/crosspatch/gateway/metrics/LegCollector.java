package io.crosspatch.gateway.metrics;

import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.RunningLeg;
import io.crosspatch.gateway.server.RunningPatch;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;

/** Reads the legs' own counters when scraped. A meter for each would cost more memory than the leg's buffers. */
final class LegCollector implements MultiCollector {
    private static final String PREFIX = "crosspatch_";

    private record Labelled(RunningLeg leg, Labels labels) {}

    private final Gateway gateway;

    LegCollector(Gateway gateway) {
        this.gateway = gateway;
    }

    @Override
    public MetricSnapshots collect() {
        List<Labelled> legs = new ArrayList<>();
        for (RunningPatch patch : gateway.patches()) {
            patch.legs()
                    .forEach(leg -> legs.add(new Labelled(leg, Labels.of("patch", patch.name(), "leg", leg.name()))));
        }
        List<MetricSnapshot> metrics = new ArrayList<>();
        for (Count what : Count.values()) {
            metrics.add(counter(legs, what));
        }
        metrics.add(byReason(
                legs,
                "drops",
                "Packets and frames thrown away",
                Drop.values(),
                (leg, why) -> leg.counters().get(why)));
        metrics.add(byReason(
                legs,
                "transmissions",
                "Transmissions from the leg, by why they ended or were refused",
                Ending.values(),
                (leg, why) -> leg.counters().get(why)));
        metrics.add(gauge(
                legs,
                "link_up",
                "Whether speech can cross the leg",
                leg -> leg.link().up() ? 1 : 0));
        metrics.add(gauge(
                legs,
                "link_clients",
                "Calls or clients connected to the leg",
                leg -> leg.link().clients()));
        return new MetricSnapshots(metrics);
    }

    private static MetricSnapshot counter(List<Labelled> legs, Count what) {
        CounterSnapshot.Builder counter = CounterSnapshot.builder()
                .name(PREFIX + what.name().toLowerCase(Locale.ROOT))
                .help(what.description());
        legs.forEach(each ->
                counter.dataPoint(point(each.labels(), each.leg().counters().get(what))));
        return counter.build();
    }

    private static <E extends Enum<E>> MetricSnapshot byReason(
            List<Labelled> legs, String name, String help, E[] reasons, ToLongBiFunction<RunningLeg, E> total) {
        CounterSnapshot.Builder counter =
                CounterSnapshot.builder().name(PREFIX + name).help(help);
        for (E reason : reasons) {
            String word = Types.wordFor(reason);
            legs.forEach(each ->
                    counter.dataPoint(point(each.labels().add("reason", word), total.applyAsLong(each.leg(), reason))));
        }
        return counter.build();
    }

    private static CounterDataPointSnapshot point(Labels labels, long total) {
        return CounterDataPointSnapshot.builder()
                .labels(labels)
                .value((double) total)
                .build();
    }

    private static MetricSnapshot gauge(
            List<Labelled> legs, String name, String help, ToLongFunction<RunningLeg> value) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name(PREFIX + name).help(help);
        for (Labelled each : legs) {
            gauge.dataPoint(GaugeDataPointSnapshot.builder()
                    .labels(each.labels())
                    .value((double) value.applyAsLong(each.leg()))
                    .build());
        }
        return gauge.build();
    }
}
