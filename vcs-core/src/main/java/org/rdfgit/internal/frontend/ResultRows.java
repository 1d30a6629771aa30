package org.rdfgit.internal.frontend;

import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.exec.RowSetStream;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.term.Nodes;

/** Makes the rows of a query fit the formats that cannot hold every term as it is. */
public final class ResultRows {
  private static final Pattern FORMULA = Pattern.compile("[=+@\\t\\r-].+", Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?[0-9]*\\.?[0-9]+(?:[eE][+-]?[0-9]+)?");

  private static final Pattern NOT_IN_XML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

  private ResultRows() {}

  public static RowSet fitting(Lang format, RowSet rows) {
    UnaryOperator<Binding> fit =
        format.equals(ResultSetLang.RS_CSV)
            ? ResultRows::forCsv
            : format.equals(ResultSetLang.RS_XML) ? ResultRows::forXml : UnaryOperator.identity();
    return RowSetStream.create(rows.getResultVars(), Iter.map(rows, fit));
  }

  private static Binding forXml(Binding row) {
    row.forEach(
        (variable, value) -> {
          if (!isXmlText(value)) {
            throw Errors.badInput(
                "XML cannot hold a control character that " + variable + " has",
                "JSON and TSV hold every term.");
          }
        });
    return row;
  }

  private static boolean isXmlText(Node value) {
    return value.isTripleTerm()
        ? isXmlText(value.getTriple().getObject())
        : !value.isLiteral() || !NOT_IN_XML.matcher(value.getLiteralLexicalForm()).find();
  }

  private static Binding forCsv(Binding row) {
    BindingBuilder safe = Binding.builder();
    row.forEach((variable, value) -> safe.add(variable, csvCell(value)));
    return safe.build();
  }

  /** A spreadsheet would run a text that looks like a formula; an apostrophe keeps it text. */
  private static Node csvCell(Node value) {
    String text = value.isLiteral() ? value.getLiteralLexicalForm() : "";
    if (FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches()) {
      return NodeFactory.createLiteralString('\'' + text);
    }
    return value.isTripleTerm() ? NodeFactory.createLiteralString(Nodes.encode(value)) : value;
  }
}
