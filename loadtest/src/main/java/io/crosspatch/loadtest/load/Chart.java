package io.crosspatch.loadtest.load;

import io.crosspatch.loadtest.rig.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line chart in SVG, with both axes from zero. */
final class Chart {
    record Point(double x, double y) {}

    private record Line(String name, List<Point> points) {}

    /** Told apart with any kind of colour vision. */
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00");

    private static final int LEFT = 52;
    private static final int RIGHT = 440;
    private static final int TOP = 40;
    private static final int BOTTOM = 220;
    private static final int MAX_TICKS = 5;
    private static final int MAX_MARKED_POINTS = 40;

    private final String title;
    private final String xLabel;
    private final List<Line> lines = new ArrayList<>();

    Chart(String title, String xLabel) {
        this.title = title;
        this.xLabel = xLabel;
    }

    Chart line(String name, Stream<Point> points) {
        lines.add(new Line(
                name, points.filter(point -> Double.isFinite(point.y())).toList()));
        return this;
    }

    String svg() {
        Axis across = axis(Point::x, LEFT, RIGHT);
        Axis up = axis(Point::y, BOTTOM, TOP);
        StringBuilder svg =
                new StringBuilder("<svg viewBox='0 0 460 260' role='img' aria-label='%s'>\n".formatted(title));
        svg.append("<text x='8' y='18' font-weight='bold'>%s</text>\n".formatted(title));
        for (double tick : up.ticks()) {
            svg.append("<path d='M%s %sH%s' stroke='#8884'/>".formatted(LEFT, up.place(tick), RIGHT));
            svg.append("<text x='%s' y='%s' dy='4' text-anchor='end'>%s</text>\n"
                    .formatted(LEFT - 6, up.place(tick), up.label(tick)));
        }
        for (double tick : across.ticks()) {
            svg.append("<text x='%s' y='%s' text-anchor='middle'>%s</text>\n"
                    .formatted(across.place(tick), BOTTOM + 16, across.label(tick)));
        }
        svg.append("<text x='%s' y='%s' text-anchor='middle'>%s</text>\n"
                .formatted((LEFT + RIGHT) / 2, BOTTOM + 34, xLabel));
        for (int i = 0; i < lines.size(); i++) {
            draw(i, across, up, svg);
        }
        return svg.append("</svg>\n").toString();
    }

    private void draw(int index, Axis across, Axis up, StringBuilder svg) {
        Line line = lines.get(index);
        String colour = COLOURS.get(index);
        StringJoiner path = new StringJoiner(" ");
        for (Point point : line.points()) {
            path.add(across.place(point.x()) + "," + up.place(point.y()));
            if (line.points().size() <= MAX_MARKED_POINTS) {
                svg.append("<circle cx='%s' cy='%s' r='2.5' fill='%s'/>"
                        .formatted(across.place(point.x()), up.place(point.y()), colour));
            }
        }
        svg.append("<polyline points='%s' fill='none' stroke='%s' stroke-width='1.5'/>\n".formatted(path, colour));
        svg.append("<text x='%s' y='18' text-anchor='end' style='fill:%s'>%s</text>\n"
                .formatted(RIGHT - 64 * (lines.size() - 1 - index), colour, line.name()));
    }

    private Axis axis(ToDoubleFunction<Point> value, int fromPixel, int toPixel) {
        double most = Math.max(
                1,
                lines.stream()
                        .flatMap(line -> line.points().stream())
                        .mapToDouble(value)
                        .max()
                        .orElse(0));
        double decade = Math.pow(10, Math.floor(Math.log10(most / MAX_TICKS)));
        double step = DoubleStream.of(1, 2, 5)
                .map(digit -> digit * decade)
                .filter(each -> each * MAX_TICKS >= most)
                .findFirst()
                .orElse(10 * decade);
        return new Axis(step, (int) Math.ceil(most / step), fromPixel, toPixel);
    }

    private record Axis(double step, int steps, int fromPixel, int toPixel) {
        double[] ticks() {
            return IntStream.rangeClosed(0, steps).mapToDouble(i -> i * step).toArray();
        }

        String place(double value) {
            return Figures.fixed(fromPixel + (toPixel - fromPixel) * value / (step * steps), 1);
        }

        String label(double value) {
            return Figures.fixed(value, step < 1 ? 1 : 0);
        }
    }
}
