package tycoon.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a service tells those who watch it: whether it is ready, and its metrics. Safe for any thread. */
public final class Vitals {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<String, BooleanSupplier> needs = new ConcurrentSkipListMap<>();
    private final AtomicBoolean scraped = new AtomicBoolean();
    private volatile boolean serving;

    Vitals() {
        require("started", () -> serving);
        gauge("tycoon.ready", "1 if the service can do its work", () -> unmet().isEmpty() ? 1 : 0);
    }

    public MeterRegistry meters() {
        return registry;
    }

    /** Adds a condition of being ready. Asking it must not block. */
    public void require(String name, BooleanSupplier met) {
        needs.put(name, met);
    }

    /** Adds a figure, whose reading must not block. Tags are names and values in turn. */
    public void gauge(String name, String help, Supplier<Number> reading, String... tags) {
        Gauge.builder(name, reading).description(help).tags(tags).register(registry);
    }

    void noteServing() {
        serving = true;
    }

    /** The conditions that keep it from being ready. */
    List<String> unmet() {
        return needs.entrySet().stream()
                .filter(need -> !need.getValue().getAsBoolean())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** In Prometheus's text format. The JVM's own figures take a while to set up, so a service that nobody watches has none. */
    String scrape() {
        if (!scraped.getAndSet(true)) {
            Stream.of(
                            new JvmMemoryMetrics(),
                            new JvmThreadMetrics(),
                            new ProcessorMetrics(),
                            new UptimeMetrics(),
                            new FileDescriptorMetrics())
                    .forEach(binder -> binder.bindTo(registry));
        }
        return registry.scrape();
    }
}
