package org.rdfgit.internal.cli.render;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Metrics;
import org.rdfgit.internal.cli.terminal.Console;

/** Evolution metrics, a row a commit. No cell holds text that a user wrote. */
public final class MetricsText {
  /** What {@code --format} takes. */
  public enum Format {
    TABLE,
    CSV,
    JSON
  }

  /** A metric. Its heading in the table is empty if it is left out there. */
  private record Column(String name, String heading, Function<Metrics, Number> value) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("size", "size", Metrics::size),
          new Column("added", "added", row -> row.counts().added()),
          new Column("removed", "removed", row -> row.counts().removed()),
          new Column("changeRatio", "change", Metrics::changeRatio),
          new Column("insertionRatio", "", Metrics::insertionRatio),
          new Column("deletionRatio", "", Metrics::deletionRatio),
          new Column("growthRatio", "growth", Metrics::growthRatio),
          new Column("vocabularyDynamicity", "vocab", Metrics::vocabularyDynamicity),
          new Column("insertionDynamicity", "", Metrics::insertionDynamicity),
          new Column("deletionDynamicity", "", Metrics::deletionDynamicity),
          new Column(
              "entityChanges",
              "entities",
              row -> row.entities().added() + row.entities().removed()),
          new Column("entitiesAdded", "", row -> row.entities().added()),
          new Column("entitiesRemoved", "", row -> row.entities().removed()),
          new Column("statementsPerEntityChange", "", Metrics::statementsPerEntityChange),
          new Column("objectUpdates", "updates", Metrics::objectUpdates),
          new Column("orphanAdditions", "orphans+", row -> row.orphans().added()),
          new Column("orphanDeletions", "orphans-", row -> row.orphans().removed()));

  private MetricsText() {}

  public static void print(Console console, Stream<Metrics> rows, Format format) {
    List<Column> brief = COLUMNS.stream().filter(column -> !column.heading().isEmpty()).toList();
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
                + COLUMNS.stream()
                    .map(column -> ',' + column.name())
                    .collect(Collectors.joining()));
        rows.forEach(
            row ->
                console.line(
                    row.commit().id()
                        + ','
                        + date(row)
                        + COLUMNS.stream()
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
                for (Column column : COLUMNS) {
                  json.name(column.name()).value(value(column, row).orElse(null));
                }
                json.endObject();
              });
    }
  }

  private static String date(Metrics row) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(row.commit().committer().time());
  }

  private static Optional<Number> value(Column column, Metrics row) {
    return Optional.of(column.value().apply(row))
        .filter(number -> !Double.isNaN(number.doubleValue()));
  }

  private static Optional<String> cell(Column column, Metrics row, String fraction) {
    return value(column, row)
        .map(
            number ->
                number instanceof Double
                    ? String.format(Locale.ROOT, fraction, number)
                    : number.toString());
  }
}
