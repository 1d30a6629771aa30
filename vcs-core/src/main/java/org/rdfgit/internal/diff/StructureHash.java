package org.rdfgit.internal.diff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * A hash of a structure that leaves out its labels, and if asked also the direction of its
 * symmetric axioms and the order of its sets. Nodes are hashed from the leaves up; what has no
 * order is added up.
 *
 * <p>A structure has no hash if that could not tell it from another: one with a cycle, with two
 * shared nodes that look alike, or with a blank node in a triple term or as a graph's name.
 */
final class StructureHash {
  private static final String LIST = "<" + Vocabulary.RDF_NS + "List>";

  /** Stands for both the source and the target of an annotated symmetric axiom. */
  private static final String EITHER_END = "end";

  private static final class BlankNode {
    final List<Statement> properties = new ArrayList<>(2);
    final List<BlankNode> parents = new ArrayList<>(1);
    int references;
    int unhashedChildren;
    BigInteger hash = BigInteger.ZERO;

    /** The sum over the members, if a well-formed list starts here. */
    @Nullable BigInteger members;
  }

  private final MessageDigest digest = DigestUtils.getSha256Digest();
  private final Map<String, BlankNode> nodes = new HashMap<>();

  /** The statements that are no property of a blank node: symmetric ones, and those of IRIs. */
  private final List<Statement> axioms = new ArrayList<>();

  private final boolean exact;

  private StructureHash(boolean exact) {
    this.exact = exact;
  }

  /** Returns a hash that is equal for structures that differ only in their labels. */
  static Optional<BigInteger> exact(List<Statement> structure) {
    return read(structure, true).map(StructureHash::total);
  }

  /** Returns a hash that direction and order leave alone too, where they mean nothing. */
  static Optional<BigInteger> ofMeaning(List<Statement> structure) {
    return read(structure, false).map(StructureHash::total);
  }

  /** Gives the exact hash of what hangs from each blank node, in a structure that has a hash. */
  static UnaryOperator<String> ofNodes(List<Statement> structure) {
    StructureHash hash = read(structure, true).orElseThrow();
    return label -> hash.term(label).toString(16);
  }

  private static Optional<StructureHash> read(List<Statement> structure, boolean exact) {
    StructureHash hash = new StructureHash(exact);
    return structure.stream().allMatch(hash::add) && hash.hashNodes()
        ? Optional.of(hash)
        : Optional.empty();
  }

  private boolean isSymmetric(String predicate, boolean ground) {
    return !exact && UnorderedProperties.isSymmetric(predicate, ground);
  }

  private boolean add(Statement statement) {
    String object = statement.object();
    if (Terms.isBlank(statement.graph()) || (Terms.isTriple(object) && Terms.holdsBlank(object))) {
      return false;
    }
    boolean symmetric = isSymmetric(statement.predicate(), false);
    if (Terms.isBlank(object)) {
      node(object).references++;
    }
    if (symmetric || !Terms.isBlank(statement.subject())) {
      axioms.add(statement);
      if (Terms.isBlank(statement.subject())) {
        node(statement.subject()).references++;
      }
    } else {
      BlankNode subject = node(statement.subject());
      subject.properties.add(statement);
      if (Terms.isBlank(object)) {
        subject.unhashedChildren++;
        node(object).parents.add(subject);
      }
    }
    return true;
  }

  private BlankNode node(String label) {
    return nodes.computeIfAbsent(label, unused -> new BlankNode());
  }

  private boolean hashNodes() {
    Deque<BlankNode> ready = new ArrayDeque<>();
    nodes.values().stream().filter(node -> node.unhashedChildren == 0).forEach(ready::add);
    Set<BigInteger> shared = new HashSet<>();
    int hashed = 0;
    for (BlankNode node; (node = ready.poll()) != null; hashed++) {
      node.hash = hash("node " + node.references, sumOfProperties(node));
      node.members = exact ? null : sumOfMembers(node);
      if (node.references > 1 && !shared.add(node.members == null ? node.hash : node.members)) {
        return false;
      }
      for (BlankNode parent : node.parents) {
        if (--parent.unhashedChildren == 0) {
          ready.add(parent);
        }
      }
    }
    return hashed == nodes.size();
  }

  private BigInteger sumOfProperties(BlankNode node) {
    String annotated = onlyValue(node, Vocabulary.ANNOTATED_PROPERTY);
    boolean symmetric =
        isSymmetric(
            annotated,
            node.properties.stream().noneMatch(p -> isEnd(p) && Terms.isBlank(p.object())));
    BigInteger sum = BigInteger.ZERO;
    for (Statement property : node.properties) {
      String predicate = property.predicate();
      BigInteger value =
          value(predicate.equals(Vocabulary.ANNOTATED_TARGET) ? annotated : predicate, property);
      sum =
          sum.add(
              hash(
                  (symmetric && isEnd(property) ? EITHER_END : predicate) + property.graph(),
                  value));
    }
    return sum;
  }

  private static boolean isEnd(Statement property) {
    return property.predicate().equals(Vocabulary.ANNOTATED_SOURCE)
        || property.predicate().equals(Vocabulary.ANNOTATED_TARGET);
  }

  /** Returns the empty string unless a node has just one value of a property. */
  private static String onlyValue(BlankNode node, String predicate) {
    List<Statement> found =
        node.properties.stream().filter(p -> p.predicate().equals(predicate)).toList();
    return found.size() == 1 ? found.get(0).object() : "";
  }

  private @Nullable BigInteger sumOfMembers(BlankNode cell) {
    String first = onlyValue(cell, Vocabulary.FIRST);
    String rest = onlyValue(cell, Vocabulary.REST);
    int expected = onlyValue(cell, Vocabulary.TYPE).equals(LIST) ? 3 : 2;
    if (first.isEmpty() || rest.isEmpty() || cell.properties.size() != expected) {
      return null;
    }
    String graph = cell.properties.get(0).graph();
    if (!cell.properties.stream().allMatch(property -> property.graph().equals(graph))) {
      return null;
    }
    BigInteger member = hash("member " + expected + graph, term(first));
    if (rest.equals(Vocabulary.NIL)) {
      return member;
    }
    BlankNode next = nodes.get(rest);
    return next == null || next.members == null || next.references > 1
        ? null
        : member.add(next.members);
  }

  /** Hashes the object of a statement as a value of a property. */
  private BigInteger value(String property, Statement statement) {
    BlankNode node = nodes.get(statement.object());
    return node != null && node.members != null && UnorderedProperties.takesSet(property)
        ? hash("set " + node.references, node.members)
        : term(statement.object());
  }

  private BigInteger term(String term) {
    BlankNode node = nodes.get(term);
    return node == null ? hash(term, BigInteger.ZERO) : node.hash;
  }

  private BigInteger total() {
    BigInteger sum = BigInteger.ZERO;
    for (Statement axiom : axioms) {
      BigInteger subject = term(axiom.subject());
      if (!isSymmetric(axiom.predicate(), false)) {
        subject = hash("subject", subject);
      }
      sum =
          sum.add(
              hash(
                  axiom.predicate() + axiom.graph(), subject.add(value(axiom.predicate(), axiom))));
    }
    for (BlankNode node : nodes.values()) {
      sum = node.references == 0 ? sum.add(node.hash) : sum;
    }
    return sum;
  }

  private BigInteger hash(String text, BigInteger number) {
    digest.update((text + '\t').getBytes(UTF_8));
    return new BigInteger(1, digest.digest(number.toByteArray()));
  }
}
