package org.rdfgit.internal.base;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.Place;

/**
 * A CSV or TSV table as spreadsheets save it. Rows without any value are left out.
 *
 * @param above the lines with text above the header, such as a title, each as one cell
 */
public record CsvTable(List<Row> above, Row header, List<Row> rows, char separator) {
  private static final int MOST_LINES_ABOVE = 100;
  private static final String SEPARATORS = ",\t;|";
  private static final String SPACES = " \t\u00a0\u202f\u200b\ufeff";
  private static final Pattern LINE = Pattern.compile("([^\r\n]*)(?:\r\n?|\n|$)");

  /** Excel's line that names the separator. A spreadsheet that took it for a cell has padded it. */
  private static final Pattern SEP = Pattern.compile("(?i)\"?sep=([^\"\\w])[\",;\\s]*");

  /** A row, and the line on which it starts. */
  public record Row(long line, List<String> cells) {
    /** Returns a cell, which is empty beyond the end of the row. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private record Start(int offset, long line, char separator, int score) {}

  /**
   * Reads a table, if it has a header.
   *
   * @param headerScore how well some cells fit as the header, or 0 if they cannot be it. Of the
   *     lines and separators that fit best, the first counts.
   */
  public static Optional<CsvTable> read(
      String name, String text, ToIntFunction<List<String>> headerScore) {
    List<Row> lines = new ArrayList<>();
    String separators = SEPARATORS;
    Start best = new Start(0, 0, ',', 0);
    Matcher next = LINE.matcher(text);
    for (long line = 1; lines.size() <= MOST_LINES_ABOVE && next.find(); line++) {
      MatchResult found = next.toMatchResult();
      Matcher sep = SEP.matcher(found.group(1));
      String content = StringUtils.strip(found.group(1), SEPARATORS + SPACES + '"');
      if (sep.matches()) {
        separators = sep.group(1) + SEPARATORS;
      } else if (!content.isEmpty()) {
        lines.add(new Row(line, List.of(content)));
        for (int i = 0; i < separators.length(); i++) {
          char separator = separators.charAt(i);
          int score = headerScore.applyAsInt(firstRow(text, found.start(), separator));
          best = score > best.score() ? new Start(found.start(), line, separator, score) : best;
        }
      }
    }
    if (best.score() == 0) {
      return Optional.empty();
    }
    long headerLine = best.line();
    List<Row> rows = rows(name, text, best);
    return Optional.of(
        new CsvTable(
            lines.stream().filter(row -> row.line() < headerLine).toList(),
            rows.get(0),
            rows.subList(1, rows.size()),
            best.separator()));
  }

  /** A title is free text, so its quotes need not pair. */
  private static List<String> firstRow(String text, int offset, char separator) {
    CSVFormat lenient = format(separator).setTrailingData(true).setLenientEof(true).get();
    return Uncheck.get(
        () -> {
          try (CSVParser parser = parser(text, offset, lenient)) {
            return parser.stream().findFirst().map(CsvTable::cells).orElse(List.of());
          }
        });
  }

  private static List<Row> rows(String name, String text, Start start) {
    // Spreadsheets quote fields of a TSV file; scripts write quotes as they are.
    CSVFormat format = format(start.separator()).setTrailingData(start.separator() == '\t').get();
    List<Row> rows = new ArrayList<>();
    long line = start.line();
    try (CSVParser parser = parser(text, start.offset(), format)) {
      for (CSVRecord record : parser) {
        List<String> cells = cells(record);
        if (!cells.stream().allMatch(String::isEmpty)) {
          rows.add(new Row(line, cells));
        }
        line = start.line() + parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw Errors.causedBy(
          e,
          Errors.badInput(
              new Place(name, line, 0),
              "this is not a CSV or TSV row: a quoted field does not end at a separator",
              "Close the quotes, and write a quote inside a field twice."));
    }
    return rows;
  }

  private static CSVFormat.Builder format(char separator) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(separator)
        .setTrim(true)
        .setIgnoreSurroundingSpaces(separator != '\t' && separator != ' ')
        .setIgnoreEmptyLines(false);
  }

  private static CSVParser parser(String text, int offset, CSVFormat format) throws IOException {
    StringReader reader = new StringReader(text);
    reader.skip(offset);
    return CSVParser.parse(reader, format);
  }

  private static List<String> cells(CSVRecord record) {
    return record.stream().map(cell -> StringUtils.strip(cell, SPACES)).toList();
  }
}
