package org.rdfgit.internal.diff;

import it.unimi.dsi.fastutil.ints.Int2IntArrayMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rdfgit.Edit;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.quads.SortedQuads;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * One side of a changeset, folded into trees under headings. A blank node nests where it is used.
 * One that cannot, because it is on a cycle, too deep, or both large and shared, keeps its label
 * and is a heading of its own.
 */
public final class ValueTrees {
  /** Sorts after every term. */
  static final String ANONYMOUS = "~";

  private static final int MAX_DEPTH = 16;

  /** Class expressions and rules take several levels for each that a reader sees. */
  public static final int MAX_DEPTH_TO_READ = 48;

  private static final int MOST_AXIOMS = 16;
  private static final int LARGEST_SHARED = 64;

  /** A subject in a graph. */
  public record Root(int subject, int graph) {}

  private final QuadSet quads;
  private final Dictionary dictionary;
  private final int maxDepth;
  private final Int2IntOpenHashMap references = new Int2IntOpenHashMap();
  private final IntSet labelled = new IntOpenHashSet();
  private final Set<Root> reached = new HashSet<>();
  private final IntSet notLists = new IntOpenHashSet();

  /**
   * Folds statements.
   *
   * @param exact whether the trees must give the same statements again, so that no shared node
   *     nests
   */
  public ValueTrees(QuadSet quads, Dictionary dictionary, Scratch scratch, boolean exact) {
    this.quads =
        QuadSorter.sort(quads.cursor().map(q -> new IdQuad(q.s(), q.g(), q.p(), q.o())), scratch);
    this.dictionary = dictionary;
    maxDepth = exact ? MAX_DEPTH : MAX_DEPTH_TO_READ;
    quads
        .cursor()
        .filter(quad -> IdQuad.holdsBlank(quad.o()))
        .forEach(quad -> references.addTo(quad.o(), 1));
    quads
        .cursor()
        .filter(quad -> IdQuad.holdsBlank(quad.g()))
        .forEach(quad -> labelled.add(quad.g()));
    Set<Root> blanks =
        new HashSet<>(subjects().filter(root -> IdQuad.holdsBlank(root.subject())).toList());
    if (exact) {
      labelShared(blanks);
    }
    Int2IntMap repeats = blanks.isEmpty() ? Int2IntMaps.EMPTY_MAP : repeatsInAxioms(quads);
    blanks.stream()
        .filter(
            root ->
                references.get(root.subject()) - Math.min(repeats.get(root.subject()), MOST_AXIOMS)
                    > 1)
        .filter(root -> !isSmallTree(root))
        .forEach(root -> labelled.add(root.subject()));
    if (!blanks.isEmpty()) {
      // A trial run shows which nodes no heading reaches.
      roots().forEach(this::values);
      blanks.stream()
          .filter(root -> !reached.contains(root))
          .forEach(root -> labelled.add(root.subject()));
    }
  }

  /** Counts the axioms that name a blank node only to annotate the statement that it is in. */
  private Int2IntMap repeatsInAxioms(QuadSet statements) {
    int source = dictionary.find(Vocabulary.ANNOTATED_SOURCE);
    int target = dictionary.find(Vocabulary.ANNOTATED_TARGET);
    Int2IntOpenHashMap repeats = new Int2IntOpenHashMap();
    statements
        .cursor()
        .filter(quad -> (quad.p() == source || quad.p() == target) && IdQuad.holdsBlank(quad.o()))
        .filter(quad -> !references.containsKey(quad.s()))
        .forEach(quad -> repeats.addTo(quad.o(), 1));
    return repeats;
  }

  private void labelShared(Set<Root> blanks) {
    IntSet described = new IntOpenHashSet();
    blanks.stream()
        .filter(root -> !described.add(root.subject()))
        .forEach(root -> labelled.add(root.subject()));
    for (int id : references.keySet()) {
      String term = dictionary.term(id);
      if (Terms.isTriple(term)) {
        Terms.tripleOf(term).blanks().forEach(inner -> labelled.add(dictionary.find(inner)));
      } else if (references.get(id) > 1) {
        labelled.add(id);
      }
    }
  }

  private Cursor<Root> subjects() {
    return SortedQuads.distinct(quads.cursor().map(row -> new IdQuad(row.s(), row.p(), 0, 0)))
        .map(row -> new Root(row.s(), row.p()));
  }

  /** Returns the subjects that nest nowhere. */
  public Cursor<Root> roots() {
    return subjects()
        .filter(
            root -> !references.containsKey(root.subject()) || labelled.contains(root.subject()));
  }

  /** Returns the term that a root is listed under: itself, what it annotates, or none. */
  String heading(Root root) {
    if (!isAnonymous(root)) {
      return dictionary.term(root.subject());
    }
    return annotatedSubjects(root)
        .flatMap(
            // An annotation of an annotation goes with the axiom that it is on.
            subject ->
                Terms.isBlank(subject)
                    ? annotatedSubjects(new Root(dictionary.find(subject), root.graph()))
                    : Stream.of(subject))
        .filter(Terms::isIri)
        .min(Comparator.naturalOrder())
        .orElse(ANONYMOUS);
  }

  private Stream<String> annotatedSubjects(Root root) {
    return statements(root).stream().map(ValueTrees::annotatedSubject);
  }

  private static String annotatedSubject(Statement statement) {
    return switch (statement.predicate()) {
      case Vocabulary.ANNOTATED_SOURCE, Vocabulary.SUBJECT -> statement.object();
      case Vocabulary.REIFIES ->
          Terms.isTriple(statement.object()) ? Terms.tripleOf(statement.object()).subject() : "";
      default -> "";
    };
  }

  /** Returns what a root adds under its heading. */
  public List<Value> values(Root root) {
    List<Value> properties = properties(root, 0);
    return isAnonymous(root)
        ? List.of(Value.nested("", Edit.Form.STRUCTURE, properties))
        : properties;
  }

  public boolean isAnonymous(Root root) {
    return IdQuad.holdsBlank(root.subject()) && !labelled.contains(root.subject());
  }

  private List<Value> properties(Root node, int depth) {
    if (IdQuad.holdsBlank(node.subject())) {
      reached.add(node);
    }
    List<Value> values =
        rows(node)
            .map(row -> value(dictionary.term(row.p()), new Root(row.o(), row.g()), depth))
            .toList();
    values.sort(Value.ORDER);
    return values;
  }

  private Value value(String predicate, Root node, int depth) {
    String term = dictionary.term(node.subject());
    if (!Terms.isBlank(term) || labelled.contains(node.subject()) || depth >= maxDepth) {
      return Value.term(predicate, term);
    }
    Optional<List<Root>> members = members(node);
    if (members.isEmpty()) {
      return Value.nested(predicate, Edit.Form.STRUCTURE, properties(node, depth + 1));
    }
    List<Value> values = members.get().stream().map(root -> value("", root, depth + 1)).toList();
    return Value.nested(predicate, Edit.Form.LIST, values);
  }

  /** Returns the members of the well-formed list that starts at a node, if one does. */
  private Optional<List<Root>> members(Root head) {
    int first = dictionary.find(Vocabulary.FIRST);
    int rest = dictionary.find(Vocabulary.REST);
    List<Root> cells = new ArrayList<>();
    List<Root> members = new ArrayList<>();
    for (Root cell = head; !notLists.contains(cell.subject()); ) {
      Int2IntMap objects = new Int2IntArrayMap();
      List<IdQuad> rows = rows(cell).stream().limit(3).toList();
      rows.forEach(row -> objects.put(row.p(), row.o()));
      cells.add(cell);
      if (rows.size() != 2 || !objects.containsKey(first) || !objects.containsKey(rest)) {
        break;
      }
      members.add(new Root(objects.get(first), head.graph()));
      cell = new Root(objects.get(rest), head.graph());
      if (dictionary.term(cell.subject()).equals(Vocabulary.NIL)) {
        reached.addAll(cells);
        return Optional.of(members);
      }
      if (references.get(cell.subject()) != 1
          || labelled.contains(cell.subject())
          || cell.equals(head)) {
        break;
      }
    }
    cells.forEach(cell -> notLists.add(cell.subject()));
    return Optional.empty();
  }

  /** Tells whether all below a node is small and used once, so that repeating it is cheap. */
  private boolean isSmallTree(Root top) {
    Deque<Root> open = new ArrayDeque<>(List.of(top));
    for (int size = 0; !open.isEmpty(); ) {
      Cursor<IdQuad> rows = rows(open.remove());
      for (IdQuad row = rows.next(); row != null; row = rows.next()) {
        if (++size > LARGEST_SHARED || references.get(row.o()) > 1) {
          return false;
        }
        if (IdQuad.holdsBlank(row.o())) {
          open.add(new Root(row.o(), row.g()));
        }
      }
    }
    return true;
  }

  private Cursor<IdQuad> rows(Root node) {
    long from = quads.rank(new IdQuad(node.subject(), node.graph(), 0, 0));
    long to = quads.rank(new IdQuad(node.subject(), node.graph() + 1, 0, 0));
    return quads.range(from, to).map(row -> new IdQuad(row.s(), row.o(), row.g(), row.p()));
  }

  private List<Statement> statements(Root node) {
    return rows(node).map(dictionary::decode).toList();
  }
}
