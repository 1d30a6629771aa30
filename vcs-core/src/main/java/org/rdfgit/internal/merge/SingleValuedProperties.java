package org.rdfgit.internal.merge;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.layout.SyntaxRules;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Reads from OWL, SHACL and the syntaxes of the files which properties of a resource may have only
 * one value.
 */
final class SingleValuedProperties {
  private static final Pattern ONE = Pattern.compile("\"\\+?0*1\".*");
  private static final Pattern TRUE = Pattern.compile("\"(?:true|1)\".*");

  private final Supplier<List<QuadSource>> sources;
  private final List<SyntaxRules> syntaxes;
  private final Dictionary dictionary;

  /**
   * Makes the reader.
   *
   * @param loader gives the data and the shapes; most merges never ask for them
   */
  SingleValuedProperties(
      Supplier<List<QuadSource>> loader, List<SyntaxRules> syntaxes, Dictionary dictionary) {
    this.syntaxes = syntaxes;
    sources = Lazy.of(loader);
    this.dictionary = dictionary;
  }

  boolean hasOneValue(int resource, int property) {
    return objects(property, id(Vocabulary.TYPE))
            .anyMatch(type -> type == owl("FunctionalProperty"))
        || subjects(owl("onProperty"), property)
            .anyMatch(
                restriction ->
                    (has(restriction, owl("maxCardinality"), ONE)
                            || has(restriction, owl("cardinality"), ONE))
                        && classesOf(resource).contains(restriction))
        || isConstrained(resource, property, "maxCount", ONE)
        || syntaxes.stream().anyMatch(rules -> rules.hasOneValue(resource, property));
  }

  boolean hasOneValuePerLanguage(int resource, int property) {
    return isConstrained(resource, property, "uniqueLang", TRUE);
  }

  private boolean isConstrained(int resource, int property, String constraint, Pattern value) {
    return subjects(shacl("path"), property)
        .anyMatch(
            shape ->
                has(shape, shacl(constraint), value) && applies(shape, resource, new HashSet<>()));
  }

  /** Tells whether a resource is a focus node of a shape, by a target or through another shape. */
  private boolean applies(int shape, int resource, Set<List<Integer>> tried) {
    if (!tried.add(List.of(shape, resource)) || has(shape, shacl("deactivated"), TRUE)) {
      return false;
    }
    IntSet classes = classesOf(resource);
    return classes.contains(shape)
        || objects(shape, shacl("targetClass")).anyMatch(classes::contains)
        || objects(shape, shacl("targetNode")).anyMatch(node -> node == resource)
        || objects(shape, shacl("targetSubjectsOf"))
            .anyMatch(property -> objects(resource, property).findAny().isPresent())
        || objects(shape, shacl("targetObjectsOf"))
            .anyMatch(property -> subjects(property, resource).findAny().isPresent())
        || parentsOf(shape)
            .anyMatch(
                parent ->
                    focusNodes(parent, resource).anyMatch(focus -> applies(parent, focus, tried)));
  }

  private IntStream parentsOf(int shape) {
    IntSet cells =
        closure(subjects(id(Vocabulary.FIRST), shape), cell -> subjects(id(Vocabulary.REST), cell));
    return Stream.of(
            subjects(shacl("property"), shape),
            subjects(shacl("node"), shape),
            cells.intStream().flatMap(cell -> subjects(shacl("and"), cell)))
        .flatMapToInt(parents -> parents);
  }

  /** Returns the nodes for which a shape has a resource as a value node. */
  private IntStream focusNodes(int shape, int value) {
    OptionalInt path = objects(shape, shacl("path")).findAny();
    return path.isEmpty() ? IntStream.of(value) : subjects(path.getAsInt(), value);
  }

  private IntSet classesOf(int resource) {
    return closure(
        objects(resource, id(Vocabulary.TYPE)),
        type -> objects(type, id(Terms.iri(Vocabulary.RDFS_NS + "subClassOf"))));
  }

  private static IntSet closure(IntStream start, IntFunction<IntStream> step) {
    IntSet seen = new IntOpenHashSet();
    for (IntArrayList open = IntArrayList.toList(start); !open.isEmpty(); ) {
      int node = open.popInt();
      if (seen.add(node)) {
        step.apply(node).forEach(open::add);
      }
    }
    return seen;
  }

  private boolean has(int subject, int predicate, Pattern value) {
    return objects(subject, predicate)
        .mapToObj(dictionary::term)
        .anyMatch(value.asMatchPredicate());
  }

  private IntStream objects(int subject, int predicate) {
    return find(new IdPattern(subject, predicate, IdPattern.ANY, IdPattern.ANY))
        .mapToInt(IdQuad::o);
  }

  private IntStream subjects(int predicate, int object) {
    return find(new IdPattern(IdPattern.ANY, predicate, object, IdPattern.ANY)).mapToInt(IdQuad::s);
  }

  private Stream<IdQuad> find(IdPattern pattern) {
    return Cursor.over(sources.get()).flatMap(source -> source.find(pattern)).stream();
  }

  private int owl(String name) {
    return id(Terms.iri(Vocabulary.OWL_NS + name));
  }

  private int shacl(String name) {
    return id(Terms.iri(Vocabulary.SHACL_NS + name));
  }

  private int id(String term) {
    // Reading the shapes is what gives their terms ids.
    List<QuadSource> unused = sources.get();
    return dictionary.find(term);
  }
}
