package org.rdfgit.internal.cli.render;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Metrics;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.frontend.Metric;

/** Evolution metrics, a row a commit. No cell holds text that a user wrote. */
public final class MetricsText {
  /** What {@code --format} takes. */
  public enum Format {
    TABLE,
    CSV,
    JSON
  }

  private MetricsText() {}

  public static void print(Console console, Stream<Metrics> rows, Format format) {
    List<Metric> brief = Metric.ALL.stream().filter(column -> !column.heading().isEmpty()).toList();
    switch (format) {
      case TABLE -> {
        console.line(
            "commit "
                + brief.stream()
                    .map(column -> " %9s".formatted(column.heading()))
                    .collect(Collectors.joining()));
        rows.forEach(
            row ->
                console.line(
                    Phrases.shortId(row.commit().id())
                        + brief.stream()
                            .map(column -> " %9s".formatted(cell(column, row, "%.4f").orElse("-")))
                            .collect(Collectors.joining())));
      }
      case CSV -> {
        console.line(
            "commit,date"
                + Metric.ALL.stream()
                    .map(column -> ',' + column.name())
                    .collect(Collectors.joining()));
        rows.forEach(
            row ->
                console.line(
                    row.commit().id()
                        + ','
                        + date(row)
                        + Metric.ALL.stream()
                            .map(column -> ',' + cell(column, row, "%.8f").orElse(""))
                            .collect(Collectors.joining())));
      }
      case JSON ->
          Json.printArray(
              console,
              rows,
              (json, row) -> {
                json.beginObject()
                    .name("commit")
                    .value(row.commit().id())
                    .name("date")
                    .value(date(row));
                for (Metric column : Metric.ALL) {
                  json.name(column.name()).value(value(column, row).orElse(null));
                }
                json.endObject();
              });
    }
  }

  private static String date(Metrics row) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(row.commit().committer().time());
  }

  private static Optional<Number> value(Metric column, Metrics row) {
    return Optional.of(column.value().apply(row))
        .filter(number -> !Double.isNaN(number.doubleValue()));
  }

  private static Optional<String> cell(Metric column, Metrics row, String fraction) {
    return value(column, row)
        .map(
            number ->
                number instanceof Double
                    ? String.format(Locale.ROOT, fraction, number)
                    : number.toString());
  }
}
