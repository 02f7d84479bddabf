package io.crosspatch.loadtest.rig;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One reading of a gateway's {@code /metrics}, summed over its patches and legs. */
public final class Scrape {
    private static final Pattern LEG_LABELS = Pattern.compile("(leg|patch)=\"[^\"]*\",?");

    private final Map<String, Double> series = new HashMap<>();

    Scrape(Stream<String> lines) {
        lines.filter(line -> !line.isEmpty() && !line.startsWith("#")).forEach(line -> {
            int gap = line.lastIndexOf(' ');
            double value = Double.parseDouble(line.substring(gap + 1).replace("Inf", "Infinity"));
            series.merge(LEG_LABELS.matcher(line.substring(0, gap)).replaceAll(""), value, Double::sum);
        });
    }

    /** The sum of a metric's series; a counter that has never moved may have none. */
    public double sum(String name) {
        return sum(name, "");
    }

    /** The same for those with a label, such as {@code reason="late"}. */
    public double sum(String name, String label) {
        return series.entrySet().stream()
                .filter(each -> each.getKey().equals(name) || each.getKey().startsWith(name + "{"))
                .filter(each -> each.getKey().contains(label))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    /** By how much each series has grown. */
    public Scrape since(Scrape before) {
        Scrape growth = new Scrape(Stream.empty());
        series.forEach((key, value) -> growth.series.put(key, value - before.series.getOrDefault(key, 0.0)));
        return growth;
    }
}
