package org.rdfgit.internal.frontend;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.internal.diff.Labels;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Terms for people: with prefixes and OBO ids, and with labels where the IRI alone says too little.
 */
public final class TermText {
  private static final int LONGEST_LABEL = 60;

  private final Prefixes prefixes;
  private final Function<Node, Optional<String>> labels;

  public TermText(Map<String, String> prefixes, Function<Node, Optional<String>> labels) {
    this.prefixes = new Prefixes(prefixes).withCommon();
    this.labels = labels;
  }

  /** Returns a term as N-Triples writes it. */
  public static String full(Node node) {
    return Nodes.encode(node);
  }

  /** Returns a statement's N-Quads line, without its line feed. */
  public static String full(Quad quad) {
    return Statement.of(quad).toNQuads();
  }

  /** Tells whether a property and value say that their subject should no longer be used. */
  public static boolean deprecates(Node predicate, Node value) {
    return Vocabulary.deprecates(full(predicate), full(value));
  }

  /** Returns the properties whose values are labels, the best first. */
  public static Stream<Node> labelProperties() {
    return Labels.NAMING.stream().map(Nodes::decode);
  }

  public String plain(Node node) {
    return prefixes.display(Nodes.encode(node));
  }

  /** Returns a term as Turtle, which has no OBO ids. */
  public String turtle(Node node) {
    return prefixes.shorten(Nodes.encode(node));
  }

  /** Returns a message that names terms as Turtle does, with them as {@link #plain} has them. */
  public String message(String text) {
    return prefixes.withOboIds(text);
  }

  public String predicate(Node node) {
    return Nodes.encode(node).equals(Vocabulary.TYPE) ? "a" : labelled(node);
  }

  /** Adds a resource's label, unless that only spells out the end of its IRI. */
  public String labelled(Node node) {
    String text = plain(node);
    Optional<String> label = label(node).filter(words -> !letters(text).endsWith(letters(words)));
    return label.isPresent() ? text + " (" + label.get() + ')' : text;
  }

  /** Returns a resource's label on one short line. */
  public Optional<String> label(Node node) {
    Optional<String> label = node.isURI() ? labels.apply(node) : Optional.empty();
    return label.map(text -> shorten(text.strip().replaceAll("\\s+", " "), LONGEST_LABEL));
  }

  public static String shorten(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length - 3)) + "...";
  }

  private static String letters(String text) {
    StringBuilder letters = new StringBuilder();
    text.codePoints()
        .filter(Character::isLetterOrDigit)
        .map(Character::toLowerCase)
        .forEach(letters::appendCodePoint);
    return letters.toString();
  }
}
