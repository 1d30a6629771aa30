package org.rdfgit.internal.server.page;

import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.tag;
import static j2html.TagCreator.text;

import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.Metrics;
import org.rdfgit.internal.frontend.Metric;

/** A line chart of one metric, or of a gain and a loss, with a point for each commit. */
final class Chart {
  private static final int WIDTH = 440;
  private static final int HEIGHT = 190;
  private static final int LEFT = 72;
  private static final int MARGIN = 10;
  private static final int BASE = HEIGHT - 26;

  private final List<Metrics> rows;
  private final double top;

  private Chart(List<Metric> series, List<Metrics> rows) {
    this.rows = rows;
    double most =
        series.stream()
            .flatMapToDouble(metric -> rows.stream().mapToDouble(row -> valueOf(metric, row)))
            .max()
            .orElse(0);
    double unit = Math.pow(10, Math.floor(Math.log10(most)));
    top = most > 0 ? Math.ceil(most / unit) * unit : 1;
  }

  static DomContent draw(String name, List<Metric> series, List<Metrics> rows) {
    Chart chart = new Chart(series, rows);
    List<String> styles = series.size() == 1 ? List.of("plain") : List.of("added", "removed");
    DomContent legend =
        small(span(" ― added").withClass("added"), span(" ┅ removed").withClass("removed"));
    return figure(
        figcaption(text(name), iff(series.size() > 1, legend)),
        tag("svg")
            .attr("viewBox", "0 0 " + WIDTH + ' ' + HEIGHT)
            .attr("role", "img")
            .attr("aria-label", name)
            .with(chart.axes())
            .with(
                IntStream.range(0, series.size())
                    .mapToObj(i -> chart.line(series.get(i), styles.get(i)))));
  }

  private static double valueOf(Metric metric, Metrics row) {
    double value = metric.value().apply(row).doubleValue();
    return Double.isNaN(value) ? 0 : value;
  }

  static String format(double value) {
    if (Double.isNaN(value)) {
      return "–";
    }
    return value == Math.rint(value)
        ? PageLayout.number((long) value)
        : new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private DomContent axes() {
    return each(
        each(Stream.of(0.0, top / 2, top).map(this::rule)),
        caption(date(rows.get(0)), LEFT, HEIGHT - 6, "start"),
        caption(date(rows.get(rows.size() - 1)), WIDTH - MARGIN, HEIGHT - 6, "end"));
  }

  private DomContent rule(double value) {
    ContainerTag<?> line = tag("line").withClass("rule");
    line.attr("x1", LEFT).attr("x2", WIDTH - MARGIN).attr("y1", y(value)).attr("y2", y(value));
    return each(line, caption(format(value), LEFT - 6, y(value) + 4, "end"));
  }

  private static DomContent caption(String text, long x, long y, String anchor) {
    return tag("text").withText(text).attr("x", x).attr("y", y).attr("text-anchor", anchor);
  }

  private static String date(Metrics row) {
    return row.commit().committer().time().toLocalDate().toString();
  }

  private DomContent line(Metric metric, String style) {
    StringJoiner points = new StringJoiner(" ");
    List<DomContent> dots = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      double value = valueOf(metric, rows.get(i));
      points.add(x(i) + "," + y(value));
      ContainerTag<?> dot = tag("circle").attr("cx", x(i)).attr("cy", y(value));
      String tooltip = format(value) + ": " + rows.get(i).commit().subject();
      dots.add(dot.attr("r", rows.size() > 70 ? 1 : 2.5).with(tag("title").withText(tooltip)));
    }
    return tag("g").withClass(style).with(tag("polyline").attr("points", points)).with(dots);
  }

  private long x(int index) {
    return LEFT + Math.round((WIDTH - LEFT - MARGIN) * (index + 0.5) / rows.size());
  }

  private long y(double value) {
    return BASE - Math.round((BASE - MARGIN) * value / top);
  }
}
