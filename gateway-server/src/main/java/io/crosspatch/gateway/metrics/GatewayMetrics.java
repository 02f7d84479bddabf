package io.crosspatch.gateway.metrics;

import io.crosspatch.gateway.patch.PatchObserver;
import io.crosspatch.gateway.records.Failures;
import io.crosspatch.gateway.records.Records;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.Health;
import io.crosspatch.gateway.server.LiveConfig;
import io.crosspatch.gateway.server.Version;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** All metrics of one gateway. */
public final class GatewayMetrics implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final ProcessMeters process = new ProcessMeters(registry);
    private final Gateway gateway;

    /** Watches a gateway that has no patches yet. */
    public GatewayMetrics(Gateway gateway, LiveConfig config, Health health, Records records) {
        this.gateway = gateway;
        gateway.measureProtocols(registry);
        LoopMeters.register(gateway, registry);
        config.follow(settings -> forgetClosedLegs());
        measureTiming();
        measureConfig(config);
        measureRecords(records);
        gauge(
                "build.info",
                "Always 1; the labels give the versions",
                () -> 1,
                "version",
                Version.NUMBER,
                "java",
                Runtime.version().toString());
        gauge("ready", "Whether /readyz answers 200", () -> health.isReady() ? 1 : 0);
        gauge("patches", "Patches that are running", () -> gateway.patches().size());
        gauge(
                "failed.parts",
                "The parts that /healthz names",
                () -> health.failures().size());
    }

    /** A protocol's meters would otherwise pile up as patches come and go. */
    private void forgetClosedLegs() {
        registry.getMeters().stream().filter(this::isOfClosedLeg).forEach(registry::remove);
    }

    private boolean isOfClosedLeg(Meter meter) {
        String patch = Objects.requireNonNullElse(meter.getId().getTag("patch"), "");
        String leg = Objects.requireNonNullElse(meter.getId().getTag("leg"), "");
        return !leg.isEmpty()
                && gateway.patch(patch).flatMap(open -> open.leg(leg)).isEmpty();
    }

    private void measureTiming() {
        Timer processing = histogram(
                "crosspatch.processing",
                "Time to decode and encode one step of 20 to 60 ms of a transmission",
                LongStream.of(25, 50, 100, 200, 500, 1000, 2000, 5000, 20_000));
        Timer lateness = histogram(
                "crosspatch.playout.lateness",
                "How long after its due time a packet left",
                LongStream.of(1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000));
        PatchObserver timing = new PatchObserver() {
            @Override
            public void processed(long nanos) {
                processing.record(nanos, TimeUnit.NANOSECONDS);
            }

            @Override
            public void sent(long latenessNanos) {
                lateness.record(latenessNanos, TimeUnit.NANOSECONDS);
            }
        };
        gateway.addListener(patch -> patch.loop().execute(() -> patch.patch().addObserver(timing)));
    }

    private void measureConfig(LiveConfig config) {
        String reloads = "Reloads of the configuration";
        counter("reloads", reloads, config, live -> live.reloads(true), "result", "applied");
        counter("reloads", reloads, config, live -> live.reloads(false), "result", "refused");
        gauge(
                "last.reload.successful",
                "Whether the last reload was applied",
                () -> config.lastReload().succeeded() ? 1 : 0);
        gauge(
                "restart.needed",
                "Whether the file has changes that only a restart applies",
                () -> config.lastReload().needsRestart().isEmpty() ? 0 : 1);
        gauge(
                "edited.patches",
                "Patches that the API has created, changed or removed",
                () -> config.editedPatches().size());
    }

    private void measureRecords(Records records) {
        Map.of("log", records.log(), "audio", records.audio()).forEach((kind, failures) -> {
            counter("record.failures", "Failures to write a record", failures, Failures::total, "kind", kind);
            gauge(
                    "record.failing",
                    "Whether the last attempt to write a record failed",
                    () -> failures.failure().isPresent() ? 1 : 0,
                    "kind",
                    kind);
        });
        counter(
                "records.missed",
                "Starts and ends of transmissions that were dropped unwritten",
                records,
                Records::missed);
    }

    private Timer histogram(String name, String description, LongStream bucketMicros) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(bucketMicros
                        .mapToObj(micros -> Duration.of(micros, ChronoUnit.MICROS))
                        .toArray(Duration[]::new))
                .register(registry);
    }

    private void gauge(String name, String description, Supplier<Number> value, String... labels) {
        Gauge.builder("crosspatch." + name, value)
                .description(description)
                .tags(labels)
                .register(registry);
    }

    /** Micrometer holds {@code owner} weakly, so it must be something that lives as long as the gateway. */
    private <T> void counter(String name, String description, T owner, ToDoubleFunction<T> total, String... labels) {
        FunctionCounter.builder("crosspatch." + name, owner, total)
                .description(description)
                .tags(labels)
                .register(registry);
    }

    /** The Prometheus text format, in pieces that are made as they are asked for. */
    public Iterator<String> scrape() {
        Iterator<String> general = List.of(registry.scrape()).iterator();
        Iterator<String> legs = new LegMetrics(gateway.patches());
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return general.hasNext() || legs.hasNext();
            }

            @Override
            public String next() {
                return (general.hasNext() ? general : legs).next();
            }
        };
    }

    @Override
    public void close() {
        process.close();
        registry.close();
    }
}
