package org.rdfgit.internal.hooks.shacl;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.vocabulary.RDF;
import org.rdfgit.internal.term.Vocabulary;

/** What SHACL asks about literals, answered as SPARQL defines it. */
final class Literals {
  private Literals() {}

  /** Tells whether a node is a well-typed literal of a datatype. */
  static boolean hasDatatype(Node node, String datatype) {
    if (!node.isLiteral() || !node.getLiteralDatatypeURI().equals(datatype)) {
      return false;
    }
    if (datatype.equals(RDF.langString.getURI()) || datatype.equals(RDF.dirLangString.getURI())) {
      return !language(node).isEmpty();
    }
    String text = node.getLiteralLexicalForm();
    // Jena strips white space first, as XML Schema does and RDF does not.
    boolean padded =
        node.getLiteralDatatype() instanceof XSDDatatype
            && !text.equals(text.trim())
            && !datatype.equals(Vocabulary.XSD_STRING)
            && !datatype.equals(XSDDatatype.XSDnormalizedString.getURI());
    return !padded && node.getLiteralDatatype().isValid(text);
  }

  /** Returns the language tag in lower case, or nothing. */
  static String language(Node node) {
    return node.isLiteral() ? node.getLiteralLanguage().toLowerCase(Locale.ROOT) : "";
  }

  /** SPARQL's {@code langMatches}. */
  static boolean hasLanguage(Node node, String range) {
    String tag = language(node);
    return !tag.isEmpty()
        && (range.equals("*") || (tag + "-").startsWith(range.toLowerCase(Locale.ROOT) + "-"));
  }

  /** Tells whether a node has a text, which a blank node has not, that passes a test. */
  static boolean hasText(Node node, Predicate<String> test) {
    return node.isURI()
        ? test.test(node.getURI())
        : node.isLiteral() && test.test(node.getLiteralLexicalForm());
  }

  /** Tells whether two nodes can be compared, and the sign of their difference passes a test. */
  static boolean compares(Node left, Node right, IntPredicate test) {
    if (!isWellTyped(left) || !isWellTyped(right)) {
      return false;
    }
    NodeValue a = NodeValue.makeNode(left);
    NodeValue b = NodeValue.makeNode(right);
    if (a.isString() && b.isString()) {
      return test.test(
          Arrays.compare(
              a.getString().codePoints().toArray(), b.getString().codePoints().toArray()));
    }
    if (a.isNumber() && b.isNumber()) {
      // Jena's order is total: NaN is the greatest number, and -0 is less than 0.
      if (Double.isNaN(a.getDouble()) || Double.isNaN(b.getDouble())) {
        return false;
      }
      if (!(a.isDecimal() && b.isDecimal()) && a.getDouble() == b.getDouble()) {
        return test.test(0);
      }
    } else if (!a.isBoolean() && !a.hasDateTime() && !a.isDuration()) {
      return false;
    }
    try {
      int order = NodeValue.compare(a, b);
      return order != Expr.CMP_INDETERMINATE && test.test(order);
    } catch (ExprEvalException notComparable) {
      return false;
    }
  }

  private static boolean isWellTyped(Node node) {
    return node.isLiteral() && hasDatatype(node, node.getLiteralDatatypeURI());
  }
}
