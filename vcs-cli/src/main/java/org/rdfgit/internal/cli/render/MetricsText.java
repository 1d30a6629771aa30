package org.rdfgit.internal.cli.render;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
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
        console.line("commit " + join(brief, " %9s", Metric::heading));
        rows.map(row -> tableRow(brief, row)).forEach(console::line);
      }
      case CSV -> {
        console.line("commit,date" + join(Metric.ALL, ",%s", Metric::name));
        rows.map(MetricsText::csvRow).forEach(console::line);
      }
      case JSON -> Json.printArray(console, rows, MetricsText::json);
    }
  }

  private static String join(List<Metric> columns, String format, Function<Metric, String> cell) {
    return columns.stream().map(cell).map(format::formatted).collect(Collectors.joining());
  }

  private static String tableRow(List<Metric> columns, Metrics row) {
    String cells = join(columns, " %9s", column -> cell(column, row, "%.4f").orElse("-"));
    return Phrases.shortId(row.commit().id()) + cells;
  }

  private static String csvRow(Metrics row) {
    String cells = join(Metric.ALL, ",%s", column -> cell(column, row, "%.8f").orElse(""));
    return row.commit().id() + ',' + date(row) + cells;
  }

  private static void json(JsonWriter json, Metrics row) throws IOException {
    json.beginObject().name("commit").value(row.commit().id()).name("date").value(date(row));
    for (Metric column : Metric.ALL) {
      json.name(column.name()).value(value(column, row).orElse(null));
    }
    json.endObject();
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
        .map(n -> n instanceof Double ? String.format(Locale.ROOT, fraction, n) : n.toString());
  }
}
