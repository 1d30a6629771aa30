package org.rdfgit.internal.ops.ingest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.CommitDetails;
import org.rdfgit.Import;
import org.rdfgit.Listener;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.CsvTable;
import org.rdfgit.internal.base.CsvTable.Row;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Signatures;
import org.rdfgit.internal.syntax.TextFiles;
import org.rdfgit.internal.term.Iris;

/** Reads a table with a row for each version, and warns of what it passes over. */
public final class Manifest {
  private static final String FILE = "file";
  private static final String DATE = "date";
  private static final List<String> COLUMNS =
      List.of(FILE, DATE, "author", "message", "tag", "source");
  private static final String HEADER_HINT =
      "A row above the versions names the columns: file, and any of date, author, message, tag and source.";
  private static final String SAVE_HINT =
      "In the spreadsheet, save or export the table as CSV in UTF-8.";
  private static final int LONGEST_QUOTE = 60;

  private final Path path;
  private final CsvTable table;
  private final Listener listener;

  /** For each column, its name in {@link #COLUMNS}, or else the empty text. */
  private final List<String> columns;

  private Manifest(Path path, CsvTable table, Listener listener) {
    this.path = path;
    this.table = table;
    this.listener = listener;
    columns = columns(table.header().cells());
  }

  public static List<Import> read(Path path, Listener listener) {
    String name = path.toString();
    String text = text(path);
    if (text.isBlank()) {
      throw noVersion(path);
    }
    CsvTable table =
        CsvTable.read(name, text, Manifest::headerScore)
            .orElseThrow(
                () ->
                    Errors.badInput(
                        new Place(name, 1, 0), "there is no column named 'file'", HEADER_HINT));
    return new Manifest(path, table, listener).versions();
  }

  private static String text(Path path) {
    try {
      return TextFiles.read(path, path.toString());
    } catch (RdfGitException e) {
      if (!Files.exists(path)) {
        throw e;
      }
      throw Errors.causedBy(
          e,
          path.toString().matches("(?i).*\\.(xls[xmb]?|ods|numbers)")
              ? Errors.badFile(
                  path.toString(), "this is a workbook, and not a CSV or TSV table", SAVE_HINT)
              : Errors.badInput(
                  e.place().orElseThrow(() -> e),
                  StringUtils.substringAfter(Errors.describe(e), e.place().orElseThrow() + ": "),
                  SAVE_HINT));
    }
  }

  private static RdfGitException noVersion(Path path) {
    return Errors.badFile(path.toString(), "this table lists no version", HEADER_HINT);
  }

  private static List<String> columns(List<String> header) {
    return header.stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .map(
            name ->
                COLUMNS.contains(name) ? name : DateColumn.orderIn(name).isPresent() ? DATE : "")
        .toList();
  }

  private static int headerScore(List<String> cells) {
    List<String> names = columns(cells);
    return names.contains(FILE) ? (int) COLUMNS.stream().filter(names::contains).count() : 0;
  }

  private List<Import> versions() {
    warnOfLinesAbove();
    warnOfColumns();
    List<Row> rows = table.rows().stream().filter(this::isVersion).toList();
    if (rows.isEmpty()) {
      throw noVersion(path);
    }
    List<Import> imports = rows.stream().map(this::version).toList();
    Map<Long, OffsetDateTime> dates = dates(rows);
    for (int i = 0; i < rows.size(); i++) {
      Optional.ofNullable(dates.get(rows.get(i).line())).ifPresent(imports.get(i).details()::date);
    }
    return imports;
  }

  private void warnOfLinesAbove() {
    List<Row> above = table.above();
    if (!above.isEmpty()) {
      int more = above.size() - 1;
      warn(
          above.get(0),
          "passed over "
              + quoted(above.get(0).cell(0))
              + (more == 0 ? "" : " and " + more + (more == 1 ? " more line" : " more lines"))
              + " above the header in line "
              + table.header().line());
    }
  }

  private void warnOfColumns() {
    List<String> unknown = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      int column = i;
      String name = table.header().cell(column);
      if (table.rows().stream().allMatch(row -> row.cell(column).isEmpty())) {
        continue;
      }
      if (columns.get(column).isEmpty()) {
        unknown.add(name.isEmpty() ? "number " + (column + 1) + " (no name)" : quoted(name));
      } else if (columns.indexOf(columns.get(column)) < column) {
        String counts =
            columns.get(column).equals(FILE) ? "the first" : "the last that has a value";
        warn(
            table.header(),
            "several columns are named " + quoted(columns.get(column)) + "; " + counts + " counts");
      }
    }
    if (!unknown.isEmpty()) {
      warn(
          table.header(),
          "passed over the "
              + (unknown.size() == 1 ? "column " : "columns ")
              + String.join(", ", unknown)
              + "; only these are read: "
              + String.join(", ", COLUMNS));
    }
  }

  /** A sheet may have rows that are prepared and not filled in, with only a running number. */
  private boolean isVersion(Row row) {
    if (row.cells().stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw Errors.badInput(
          place(row),
          "this row has more fields than the header",
          "Put a field with a comma or another separator in double quotes.");
    }
    boolean filled =
        IntStream.range(0, columns.size())
            .anyMatch(column -> !columns.get(column).isEmpty() && !row.cell(column).isEmpty());
    if (!filled) {
      warn(row, "passed over this row, which has nothing in the columns that are read");
    }
    return filled;
  }

  private Import version(Row row) {
    Import version = new Import(file(row));
    CommitDetails details = version.details();
    try {
      value(row, "author")
          .ifPresent(
              author -> {
                Signatures.person(author, OffsetDateTime.MIN);
                details.author(author);
              });
      value(row, "source")
          .ifPresent(source -> details.source(Iris.requireAbsolute(source, "the source")));
    } catch (RdfGitException e) {
      throw Errors.badInput(place(row), Errors.describe(e), e.hints().toArray(String[]::new));
    }
    value(row, "message").ifPresent(details::message);
    value(row, "tag").ifPresent(version::tag);
    return version;
  }

  private Path file(Row row) {
    String name = row.cell(columns.indexOf(FILE));
    if (name.isEmpty()) {
      throw Errors.badInput(place(row), "this row names no file");
    }
    // A table from Windows has backslashes between folders.
    return Stream.of(name, name.replace('\\', '/'))
        .filter(each -> each.indexOf('\0') < 0)
        .map(path::resolveSibling)
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () -> Errors.badInput(place(row), "there is no file '" + name + "' beside the table"));
  }

  private Map<Long, OffsetDateTime> dates(List<Row> rows) {
    SortedMap<Long, String> cells = new TreeMap<>();
    rows.forEach(row -> value(row, DATE).ifPresent(text -> cells.put(row.line(), text)));
    Optional<DateCell.Order> stated =
        table.header().cells().stream()
            .flatMap(name -> DateColumn.orderIn(name.toLowerCase(Locale.ROOT)).stream())
            .findFirst();
    return new DateColumn(path.toString(), stated, listener).read(cells);
  }

  private Optional<String> value(Row row, String name) {
    return IntStream.range(0, columns.size())
        .filter(column -> columns.get(column).equals(name))
        .mapToObj(row::cell)
        .filter(cell -> !cell.isEmpty())
        .reduce((earlier, later) -> later);
  }

  private static String quoted(String text) {
    return "'" + StringUtils.abbreviate(StringUtils.normalizeSpace(text), LONGEST_QUOTE) + "'";
  }

  private void warn(Row row, String message) {
    listener.warning(place(row) + ": " + message);
  }

  private Place place(Row row) {
    return new Place(path.toString(), row.line(), 0);
  }
}
