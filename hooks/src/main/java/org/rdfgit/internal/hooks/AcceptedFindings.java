package org.rdfgit.internal.hooks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.path.P_Link;
import org.rdfgit.CheckReport;
import org.rdfgit.Place;
import org.rdfgit.internal.base.CsvTable;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.TextFiles;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;

/** The tracked table of the findings that a project has decided to live with. */
final class AcceptedFindings {
  static final String PATH = ".rdfgit/accepted.tsv";

  /** The rule under which an entry that is not needed is reported. */
  static final String RULE = "accepted";

  private static final List<String> COLUMNS =
      List.of("rule", "resource", "property", "value", "reason");
  private static final List<String> REQUIRED = List.of("rule", "resource", "reason");

  /** A spreadsheet takes a cell that starts so for a formula, and an apostrophe keeps it text. */
  private static final Pattern FORMULA = Pattern.compile("'*[=+@-].*");

  /** One row. An empty property or value stands for any. */
  private record Entry(
      long line, String rule, String resource, String property, String value, String reason) {}

  private final Prefixes prefixes;
  private final String text;
  private final List<String> header;
  private final char separator;
  private final Map<List<String>, List<Entry>> byRuleAndResource = new HashMap<>();
  private final Set<Entry> unused = new LinkedHashSet<>();

  /** Reads the table of a tree, which may have none. */
  AcceptedFindings(Tree tree, Prefixes prefixes) {
    this.prefixes = prefixes;
    text =
        tree.get(PATH)
            .filter(Blob::isRegular)
            .map(blob -> TextFiles.read(new Document(PATH, blob.content(PATH))))
            .orElse("");
    if (text.isBlank()) {
      header = COLUMNS;
      separator = '\t';
      return;
    }
    CsvTable table =
        CsvTable.read(PATH, text, cells -> names(cells).containsAll(REQUIRED) ? 1 : 0)
            .orElseThrow(
                () ->
                    Errors.badInput(
                        new Place(PATH, 1, 0),
                        "no header names the columns rule, resource and reason",
                        "Start with a line of " + String.join(", ", COLUMNS) + ", between tabs."));
    header = names(table.header().cells());
    separator = table.separator();
    table.rows().stream().filter(row -> !row.cell(0).startsWith("#")).forEach(this::add);
  }

  private static List<String> names(List<String> cells) {
    return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
  }

  private void add(CsvTable.Row row) {
    UnaryOperator<String> cell =
        column -> {
          String given =
              header.contains(column)
                  ? StringUtils.normalizeSpace(row.cell(header.indexOf(column)))
                  : "";
          return given.startsWith("'") && FORMULA.matcher(given).matches()
              ? given.substring(1)
              : given;
        };
    for (String column : List.of("rule", "reason")) {
      if (cell.apply(column).isEmpty()) {
        throw Errors.badInput(
            new Place(PATH, row.line(), 0), "this accepted finding has no " + column);
      }
    }
    Entry entry =
        new Entry(
            row.line(),
            cell.apply("rule"),
            cell.apply("resource"),
            cell.apply("property"),
            cell.apply("value"),
            cell.apply("reason"));
    byRuleAndResource
        .computeIfAbsent(List.of(entry.rule(), entry.resource()), key -> new ArrayList<>())
        .add(entry);
    unused.add(entry);
  }

  /** Returns why a violation is accepted, if it is, and counts its entries as needed. */
  Optional<String> reasonFor(Violation violation) {
    if (byRuleAndResource.isEmpty()) {
      return Optional.empty();
    }
    List<Entry> entries =
        spellings(violation.resource()).stream()
            .flatMap(
                name ->
                    byRuleAndResource
                        .getOrDefault(List.of(violation.rule(), name), List.of())
                        .stream())
            .filter(
                entry ->
                    fits(entry.property(), property(violation))
                        && fits(entry.value(), value(violation)))
            .toList();
    entries.forEach(unused::remove);
    return entries.stream().findFirst().map(Entry::reason);
  }

  /** Returns a warning for each entry that no violation has needed. */
  List<Violation> unneeded() {
    return unused.stream()
        .map(
            entry ->
                Violation.of(
                        RULE,
                        "this entry is not needed any more: nothing is found under "
                            + entry.rule()
                            + (entry.resource().isEmpty() ? "" : " for " + entry.resource()),
                        null)
                    .withSeverity(CheckReport.Severity.WARNING)
                    .at(new Place(PATH, entry.line(), 0)))
        .toList();
  }

  /** Returns the table with a row more for each of some violations. */
  String with(List<Violation> violations, String reason) {
    CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(separator).get();
    String newline = EditBuffer.newlineOf(text);
    Stream<String> rows =
        violations.stream()
            .map(
                violation ->
                    Map.of(
                        "rule", violation.rule(),
                        "resource", plain(violation.resource()),
                        "property", plain(property(violation)),
                        "value", plain(value(violation)),
                        "reason", StringUtils.normalizeSpace(reason)))
            .map(
                cells ->
                    header.stream()
                        .map(column -> cells.getOrDefault(column, ""))
                        .map(cell -> FORMULA.matcher(cell).matches() ? "'" + cell : cell)
                        .toArray())
            .map(format::format)
            .distinct()
            .sorted();
    String start =
        text.isBlank() ? format.format(header.toArray()) : StringUtils.stripEnd(text, "\r\n");
    return Stream.concat(Stream.of(start), rows).collect(Collectors.joining(newline, "", newline));
  }

  private boolean fits(String cell, Optional<Node> term) {
    return cell.isEmpty() || spellings(term).contains(cell);
  }

  /** Returns the ways in which a cell may name a term. */
  private Set<String> spellings(Optional<Node> node) {
    Set<String> names = new HashSet<>(Set.of(plain(node)));
    node.map(Nodes::encode)
        .ifPresent(
            term -> names.addAll(List.of(term, prefixes.shorten(term), prefixes.display(term))));
    return names;
  }

  /** Returns an IRI in full, and a literal's text alone. */
  private static String plain(Optional<Node> term) {
    return term.map(
            node ->
                node.isURI()
                    ? node.getURI()
                    : node.isLiteral() ? node.getLiteralLexicalForm() : Nodes.encode(node))
        .map(
            text ->
                StringUtils.normalizeSpace(text.replaceAll("[\\p{Cntrl}\u202f\u200b\ufeff]", " ")))
        .orElse("");
  }

  private static Optional<Node> property(Violation violation) {
    return violation.entry().resultPath() instanceof P_Link link
        ? Optional.of(link.getNode())
        : Optional.empty();
  }

  private static Optional<Node> value(Violation violation) {
    return Optional.ofNullable(violation.entry().value());
  }
}
