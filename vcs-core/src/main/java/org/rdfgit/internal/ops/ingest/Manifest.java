package org.rdfgit.internal.ops.ingest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.rdfgit.CommitDetails;
import org.rdfgit.Import;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Signatures;
import org.rdfgit.internal.syntax.TextFiles;
import org.rdfgit.internal.term.Iris;

/** Reads a table with a row for each version. Columns that it does not know are ignored. */
public final class Manifest {
  private static final String FILE = "file";
  private static final String COLUMNS =
      "The first row names the columns: file, and any of date, author, message, tag and source.";

  private final Path table;
  private final List<String> header = new ArrayList<>();

  private Manifest(Path table) {
    this.table = table;
  }

  public static List<Import> read(Path table) {
    return new Manifest(table).rows(TextFiles.read(table, table.toString()));
  }

  private List<Import> rows(String text) {
    String firstLine = text.strip().lines().findFirst().orElse("");
    char delimiter =
        firstLine.contains("\t")
            ? '\t'
            : firstLine.contains(";") && !firstLine.contains(",") ? ';' : ',';
    CSVFormat.Builder format = CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setTrim(true);
    // Spreadsheets quote fields of a TSV file; scripts write quotes as they are.
    format.setTrailingData(delimiter == '\t');
    List<Import> imports = new ArrayList<>();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(text, format.get())) {
      for (CSVRecord row : parser) {
        line = parser.getCurrentLineNumber();
        if (row.stream().allMatch(String::isEmpty)) {
          continue;
        }
        if (header.isEmpty()) {
          readHeader(row, line);
        } else {
          imports.add(version(row, line));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw Errors.badInput(
          place(line + 1),
          "this is not a CSV or TSV row: "
              + Errors.describe(e.getCause() == null ? e : e.getCause()));
    }
    if (imports.isEmpty()) {
      throw Errors.badFile(table.toString(), "this table lists no version", COLUMNS);
    }
    return imports;
  }

  private void readHeader(CSVRecord row, long line) {
    row.forEach(name -> header.add(name.toLowerCase(Locale.ROOT)));
    if (!header.contains(FILE)) {
      throw Errors.badInput(place(line), "there is no column named 'file'", COLUMNS);
    }
  }

  private Import version(CSVRecord row, long line) {
    if (row.stream().skip(header.size()).anyMatch(field -> !field.isEmpty())) {
      throw Errors.badInput(
          place(line),
          "this row has more fields than the first",
          "Put a field with a comma in double quotes.");
    }
    int fileColumn = header.indexOf(FILE);
    String file = fileColumn < row.size() ? row.get(fileColumn) : "";
    if (file.isEmpty() || file.indexOf('\0') >= 0 || !Files.exists(table.resolveSibling(file))) {
      throw Errors.badInput(
          place(line),
          file.isEmpty()
              ? "this row names no file"
              : "there is no file '" + file + "' beside the table");
    }
    Import version = new Import(table.resolveSibling(file));
    for (int column = 0; column < Math.min(header.size(), row.size()); column++) {
      try {
        if (!row.get(column).isEmpty()) {
          set(version, header.get(column), row.get(column));
        }
      } catch (RdfGitException e) {
        throw Errors.badInput(place(line), Errors.describe(e), e.hints().toArray(String[]::new));
      }
    }
    return version;
  }

  private static void set(Import version, String column, String value) {
    CommitDetails details = version.details();
    switch (column) {
      case "date" -> details.date(Signatures.date(value, LocalTime.MIDNIGHT));
      case "author" -> {
        Signatures.person(value, OffsetDateTime.MIN);
        details.author(value);
      }
      case "message" -> details.message(value);
      case "tag" -> version.tag(value);
      case "source" -> details.source(Iris.requireAbsolute(value, "the source"));
      default -> {}
    }
  }

  private Place place(long line) {
    return new Place(table.toString(), line, 0);
  }
}
