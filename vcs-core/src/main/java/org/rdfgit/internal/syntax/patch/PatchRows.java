package org.rdfgit.internal.syntax.patch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;

/** The rows of an RDF Patch, each with its line feed, as Jena's patch reader reads them. */
public final class PatchRows {
  public static final String BEGIN = "TX .\n";
  public static final String COMMIT = "TC .\n";

  private PatchRows() {}

  /** Writes labels as {@code <_:label>}, the one form that Jena's reader does not damage. */
  public static String change(Statement statement, boolean added) {
    return (added ? "A " : "D ") + statement.mapBlanks(Terms::iri).toNQuads() + '\n';
  }

  /** Returns the rows that turn one set of prefixes into another. */
  public static List<String> prefixes(Prefixes before, Prefixes after) {
    List<String> rows = new ArrayList<>();
    for (String prefix : before.asMap().keySet()) {
      if (!after.asMap().containsKey(prefix)) {
        rows.add("PD " + quoted(prefix) + " .\n");
      }
    }
    for (Map.Entry<String, String> now : after.asMap().entrySet()) {
      if (!now.getValue().equals(before.asMap().get(now.getKey()))) {
        rows.add("PA " + quoted(now.getKey()) + ' ' + quoted(now.getValue()) + " .\n");
      }
    }
    return rows;
  }

  private static String quoted(String text) {
    return Literal.plain(text).toTerm();
  }
}
