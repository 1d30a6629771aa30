package org.rdfgit.internal.diff;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.TextOutput;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.spill.TextSorter;
import org.rdfgit.internal.term.Statement;

/**
 * Writes a changeset as SPARQL Update. Another store has other labels, so a structure is deleted by
 * a pattern that matches one copy of exactly that structure, and an edited one is inserted whole.
 */
public final class UpdateWriter {
  private final Comparison comparison;
  private final TextOutput out;
  private String separator = "";

  private UpdateWriter(Comparison comparison, TextOutput out) {
    this.comparison = comparison;
    this.out = out;
  }

  public static void write(Comparison comparison, OutputStream bytes) {
    TextOutput out = new TextOutput(bytes);
    new UpdateWriter(comparison, out).write();
    out.flush();
  }

  private void write() {
    Changeset whole = comparison.withWholeStructures();
    if (whole.added().cursor().filter(quad -> IdQuad.holdsBlank(quad.g())).next() != null
        || whole.removed().cursor().filter(quad -> IdQuad.holdsBlank(quad.g())).next() != null) {
      throw Errors.of(
          ErrorCode.BLANK_GRAPH_NAME,
          "SPARQL Update cannot name a graph by a blank node",
          "Write an RDF Patch.");
    }
    data("DELETE", whole.removed().cursor().filter(quad -> !quad.hasBlank()));
    StructureFinder.structuresOf(
            whole.removed().cursor().map(comparison.dictionary()::decode), comparison.scratch())
        .forEach(this::deleteStructure);
    data("INSERT", whole.added().cursor());
    out.write(separator.isEmpty() ? "" : "\n");
  }

  private void data(String verb, Cursor<IdQuad> quads) {
    TextSorter lines = new TextSorter(comparison.scratch());
    quads.map(comparison.dictionary()::decode).forEach(statement -> lines.add(pattern(statement)));
    if (lines.sorted().next() != null) {
      start().write(verb + " DATA {\n");
      lines.sorted().forEach(line -> out.write("  " + line + "\n"));
      out.write("}");
    }
  }

  private void deleteStructure(List<Statement> structure) {
    Map<String, String> variables = new LinkedHashMap<>();
    UnaryOperator<String> variableOf =
        blank -> variables.computeIfAbsent(blank, unused -> "?b" + variables.size());
    List<Statement> patterns = structure.stream().map(s -> s.mapBlanks(variableOf)).toList();
    String block =
        patterns.stream()
            .map(statement -> "  " + pattern(statement) + "\n")
            .collect(Collectors.joining());
    start().write("DELETE {\n" + block + "} WHERE { SELECT * {\n" + block);
    Map<String, List<Statement>> outgoing =
        patterns.stream().collect(Collectors.groupingBy(Statement::subject));
    Map<String, List<Statement>> incoming =
        patterns.stream().collect(Collectors.groupingBy(Statement::object));
    Map<Set<String>, List<String>> alike = new HashMap<>();
    for (String variable : variables.values()) {
      List<Statement> own = outgoing.getOrDefault(variable, List.of());
      // Only nodes with the same values could be matched to one node of the store.
      Set<String> values = new HashSet<>();
      own.forEach(s -> values.add(s.predicate() + (s.object().startsWith("?") ? "" : s.object())));
      List<String> others = alike.computeIfAbsent(values, unused -> new ArrayList<>());
      String distinct = " && " + variable + " NOT IN (" + String.join(", ", others) + ")";
      out.write("  FILTER(isBlank(" + variable + ")" + (others.isEmpty() ? "" : distinct) + ")\n");
      others.add(variable);
      String graph = patterns.get(0).graph();
      forbidOthers(new Statement(variable, "?p", "?x", graph), own, Statement::object);
      List<Statement> references = incoming.getOrDefault(variable, List.of());
      forbidOthers(new Statement("?x", "?p", variable, graph), references, Statement::subject);
    }
    out.write("} LIMIT 1 }");
  }

  /** Keeps the pattern from matching a part of a larger structure. */
  private void forbidOthers(
      Statement any, List<Statement> allowed, Function<Statement, String> otherEnd) {
    String known =
        allowed.stream()
            .map(s -> "(?p = " + s.predicate() + " && sameTerm(?x, " + otherEnd.apply(s) + "))")
            .collect(Collectors.joining(" || "));
    String filter = known.isEmpty() ? "" : " FILTER(!(" + known + "))";
    out.write("  FILTER NOT EXISTS { " + pattern(any) + filter + " }\n");
  }

  private static String pattern(Statement statement) {
    String triple = statement.inGraph(Statement.DEFAULT_GRAPH).toNQuads();
    return statement.inDefaultGraph()
        ? triple
        : "GRAPH " + statement.graph() + " { " + triple + " }";
  }

  private TextOutput start() {
    out.write(separator);
    separator = " ;\n";
    return out;
  }
}
