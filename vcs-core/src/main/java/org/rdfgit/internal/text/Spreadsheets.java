package org.rdfgit.internal.text;

import java.util.regex.Pattern;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;

/** What CSV needs in order to stay data. */
public final class Spreadsheets {
  private static final Pattern FORMULA = Pattern.compile("[=+@\\t\\r-].+", Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?[0-9]*\\.?[0-9]+(?:[eE][+-]?[0-9]+)?");

  private Spreadsheets() {}

  /** A spreadsheet would run a text that looks like a formula; an apostrophe keeps it text. */
  public static Binding withoutFormulas(Binding row) {
    BindingBuilder safe = Binding.builder();
    row.forEach(
        (variable, value) -> {
          String text = value.isLiteral() ? value.getLiteralLexicalForm() : "";
          boolean formula = FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches();
          safe.add(variable, formula ? NodeFactory.createLiteralString('\'' + text) : value);
        });
    return safe.build();
  }
}
