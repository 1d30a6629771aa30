package org.rdfgit.internal.cli.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.Query;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.frontend.ResultRows;
import org.rdfgit.internal.frontend.TermText;
import org.rdfgit.internal.frontend.UserErrors;

/** The results of a SPARQL query. */
public record QueryResults(Console console, Format format) {
  /** What {@code --format} takes. */
  public enum Format {
    TABLE,
    CSV,
    TSV,
    JSON,
    XML,
    TTL,
    NT
  }

  /** A table's columns are as wide as its first rows need, so that the rest can stream. */
  private static final int ROWS_MEASURED = 1000;

  private static final int WIDEST_COLUMN = 60;

  /** Returns false if a SELECT has no row, or a graph no statement. */
  public boolean print(QueryExec execution) {
    Query query = execution.getQuery();
    if (query.isConstructType() || query.isDescribeType()) {
      RDFFormat syntax = graphSyntax();
      Graph graph = query.isConstructType() ? execution.construct() : execution.describe();
      graph.getPrefixMapping().clearNsPrefixMap().setNsPrefixes(usedPrefixes(graph, query));
      RDFDataMgr.write(console.bytes(), graph, syntax);
      return !graph.isEmpty();
    } else if (query.isAskType() && format == Format.TABLE) {
      console.line(Boolean.toString(execution.ask()));
    } else if (query.isAskType()) {
      ResultsWriter.create().lang(rowSyntax()).write(console.bytes(), execution.ask());
    } else {
      RowSet rows = execution.select();
      boolean any = rows.hasNext();
      printRows(rows, query);
      return any;
    }
    return true;
  }

  private void printRows(RowSet rows, Query query) {
    // A query that fails at once then prints nothing.
    Iterator<Binding> bindings = rows.hasNext() ? rows : Collections.emptyIterator();
    if (format == Format.TABLE) {
      Map<String, String> prefixes = query.getPrefixMapping().getNsPrefixMap();
      printTable(rows.getResultVars(), bindings, new TermText(prefixes, node -> Optional.empty()));
      return;
    }
    ResultsWriter.create()
        .lang(rowSyntax())
        .write(console.bytes(), ResultRows.fitting(rowSyntax(), rows));
  }

  private void printTable(List<Var> variables, Iterator<Binding> bindings, TermText terms) {
    Iterator<List<String>> rows = Iter.map(bindings, row -> cells(variables, row, terms));
    List<List<String>> first =
        new ArrayList<>(List.of(variables.stream().map(Var::getVarName).toList()));
    while (first.size() <= ROWS_MEASURED && rows.hasNext()) {
      first.add(rows.next());
    }
    int[] widths = new int[variables.size()];
    for (List<String> row : first) {
      Arrays.setAll(widths, i -> Math.min(WIDEST_COLUMN, Math.max(widths[i], width(row.get(i)))));
    }
    first.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
    Iter.concat(first.iterator(), rows).forEachRemaining(row -> console.line(padded(row, widths)));
  }

  private static List<String> cells(List<Var> variables, Binding row, TermText terms) {
    return variables.stream()
        .map(name -> row.contains(name) ? Console.escapeControls(terms.plain(row.get(name))) : "")
        .toList();
  }

  private static String padded(List<String> row, int[] widths) {
    StringJoiner line = new StringJoiner("  ");
    for (int i = 0; i < widths.length; i++) {
      line.add(row.get(i) + " ".repeat(Math.max(0, widths[i] - width(row.get(i)))));
    }
    return line.toString().stripTrailing();
  }

  /** Returns how many cells of a terminal a text takes. */
  private static int width(String text) {
    return text.codePoints().map(QueryResults::codePointWidth).sum();
  }

  private static int codePointWidth(int c) {
    boolean wide =
        Character.isIdeographic(c) || (c >= 0x3000 && c <= 0x30ff) || (c >= 0xac00 && c <= 0xd7a3);
    return wide ? 2 : Character.getType(c) == Character.NON_SPACING_MARK ? 0 : 1;
  }

  private static Map<String, String> usedPrefixes(Graph graph, Query query) {
    Map<String, String> unused = new HashMap<>(query.getPrefixMapping().getNsPrefixMap());
    Map<String, String> used = new HashMap<>(unused);
    graph.stream()
        .flatMap(
            triple -> Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject()))
        .map(TermText::full)
        .forEach(term -> unused.values().removeIf(namespace -> term.contains('<' + namespace)));
    used.keySet().removeAll(unused.keySet());
    return used;
  }

  private Lang rowSyntax() {
    return switch (format) {
      case CSV -> ResultSetLang.RS_CSV;
      case TSV -> ResultSetLang.RS_TSV;
      case JSON -> ResultSetLang.RS_JSON;
      case XML -> ResultSetLang.RS_XML;
      case TABLE, TTL, NT ->
          throw UserErrors.badInput(
              "this format is for CONSTRUCT and DESCRIBE", "Use table, csv, tsv, json or xml.");
    };
  }

  private RDFFormat graphSyntax() {
    return switch (format) {
      case TABLE, TTL -> RDFFormat.TURTLE_BLOCKS;
      case NT -> RDFFormat.NTRIPLES;
      case JSON -> RDFFormat.JSONLD;
      case XML -> RDFFormat.RDFXML_PLAIN;
      case CSV, TSV ->
          throw UserErrors.badInput(
              "this format is for SELECT and ASK", "Use ttl, nt, json or xml.");
    };
  }
}
