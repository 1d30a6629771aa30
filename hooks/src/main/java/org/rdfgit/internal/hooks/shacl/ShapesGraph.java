package org.rdfgit.internal.hooks.shacl;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.RDF;
import org.rdfgit.CheckReport;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.check.CheckTarget;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.hooks.rule.Violation;
import org.rdfgit.internal.layout.DatasetTree;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Vocabulary;

/**
 * The statements of some shapes files, whose blank nodes have the same labels on every run. What it
 * hands out is well-formed: anything else is refused at its place.
 */
final class ShapesGraph {
  private static final String REFUSED = "the shapes cannot be used: ";
  private static final int MOST_ERRORS = 20;

  private final Graph graph = GraphFactory.createDefaultGraph();
  private final ShapePlaces places;
  private final Prefixes prefixes;
  private final Map<Triple, Violation> warnings = new LinkedHashMap<>();

  ShapesGraph(CheckTarget target, Map<String, Blob> files) {
    DatasetTree source = target.rules();
    DumpLoader loader = new DumpLoader(target.archive());
    places = new ShapePlaces(source, graph);
    Prefixes declared = target.dataset().metadata().prefixes();
    for (Map.Entry<String, Blob> file : files.entrySet()) {
      Document document = new Document(file.getKey(), file.getValue().content(file.getKey()));
      declared = declared.orElse(new Prefixes(places.read(document, loader).prefixes()));
    }
    prefixes = declared.withCommon();
    loader
        .finish()
        .cursor()
        .map(target.archive().dictionary()::decode)
        .forEach(statement -> graph.add(Nodes.decode(statement).asTriple()));
  }

  static Node sh(String name) {
    return NodeFactory.createURI(Vocabulary.SHACL_NS + name);
  }

  Graph graph() {
    return graph;
  }

  ShapePlaces places() {
    return places;
  }

  /** Returns the matches of a pattern, in the same order on every run. */
  List<Triple> find(Node subject, Node predicate, Node object) {
    return graph.stream(subject, predicate, object)
        .sorted(Comparator.comparing(Triple::toString))
        .toList();
  }

  /** Returns the statements that give a node a property of SHACL's. */
  List<Triple> all(Node subject, String property) {
    return find(subject, sh(property), Node.ANY);
  }

  boolean has(Node subject, String property) {
    return graph.contains(subject, sh(property), Node.ANY);
  }

  Optional<Triple> atMostOne(Node subject, String property) {
    return atMostOne(subject, sh(property));
  }

  Optional<Triple> atMostOne(Node subject, Node property) {
    List<Triple> found = find(subject, property, Node.ANY);
    if (found.size() > 1) {
      throw refuse(found.get(1), name(property) + " takes one value, and has " + found.size());
    }
    return found.stream().findFirst();
  }

  /** Returns the one statement that gives the object of another a property. */
  Triple required(Triple holder, String property) {
    return atMostOne(holder.getObject(), property)
        .orElseThrow(() -> refuse(holder, describe(holder) + " has no sh:" + property));
  }

  /** Returns the object of a statement, which must be of some kind. */
  Node value(Triple statement, String kind, Predicate<Node> test) {
    if (!test.test(statement.getObject())) {
      throw refuse(
          statement,
          name(statement.getPredicate())
              + " takes "
              + kind
              + ", not "
              + name(statement.getObject()));
    }
    return statement.getObject();
  }

  Node iri(Triple statement) {
    return value(statement, "an IRI", Node::isURI);
  }

  private String lexical(Triple statement, String kind, XSDDatatype type) {
    return value(statement, kind, node -> Literals.hasDatatype(node, type.getURI()))
        .getLiteralLexicalForm();
  }

  String string(Triple statement) {
    return lexical(statement, "a string", XSDDatatype.XSDstring);
  }

  long integer(Triple statement) {
    BigInteger number = new BigInteger(lexical(statement, "an integer", XSDDatatype.XSDinteger));
    return number.bitLength() < Long.SIZE ? number.longValue() : number.signum() * Long.MAX_VALUE;
  }

  /** Tells whether a node has a property with the value {@code true}. */
  boolean isTrue(Node subject, String property) {
    Optional<Triple> found = atMostOne(subject, property);
    String value = found.map(it -> lexical(it, "true or false", XSDDatatype.XSDboolean)).orElse("");
    if (value.equals("1")) {
      warn(found.orElseThrow(), "sh:" + property + " has no effect: only true switches it on");
    }
    return value.equals("true");
  }

  List<Node> messages(Node subject) {
    Predicate<Node> isText =
        node ->
            Literals.hasDatatype(node, Vocabulary.XSD_STRING) || !Literals.language(node).isEmpty();
    return all(subject, "message").stream().map(it -> value(it, "a text", isText)).toList();
  }

  /** Returns a statement like the given one for each member of the list that is its object. */
  List<Triple> members(Triple holder) {
    List<Triple> members = new ArrayList<>();
    Set<Node> cells = new HashSet<>();
    for (Node cell = holder.getObject(); !cell.equals(RDF.Nodes.nil); ) {
      List<Triple> first = find(cell, RDF.Nodes.first, Node.ANY);
      List<Triple> rest = find(cell, RDF.Nodes.rest, Node.ANY);
      if (first.size() != 1 || rest.size() != 1 || !cells.add(cell)) {
        throw refuse(holder, name(holder.getPredicate()) + " takes a well-formed list");
      }
      members.add(
          Triple.create(holder.getSubject(), holder.getPredicate(), first.get(0).getObject()));
      cell = rest.get(0).getObject();
    }
    return members;
  }

  String name(Node node) {
    return node.isBlank() ? "[]" : prefixes.shorten(Nodes.encode(node));
  }

  String describe(Triple statement) {
    return name(statement.getPredicate()) + " " + name(statement.getObject());
  }

  /** Names a shape. A blank one goes by the shape that holds it, and by its path or target. */
  String nameOfShape(Node shape) {
    if (!shape.isBlank()) {
      return name(shape);
    }
    String own =
        Stream.of("path", "targetClass", "targetNode", "targetSubjectsOf", "targetObjectsOf")
            .flatMap(property -> all(shape, property).stream())
            .findFirst()
            .map(statement -> "[ " + describe(statement) + " ]")
            .orElse("[]");
    Node owner = places.anchor(Triple.create(shape, Node.ANY, Node.ANY)).getSubject();
    return owner.isBlank() ? own : own + " in " + name(owner);
  }

  /** Makes the error for a statement that is ill-formed, or that cannot be applied. */
  RdfGitException refuse(Triple statement, String reason, String... hints) {
    return Errors.badInput(
        places.of(statement), REFUSED + nameOfShape(statement.getSubject()) + ": " + reason, hints);
  }

  /** Throws the first of some errors, if there are any, with the next few as hints. */
  static void throwAll(List<RdfGitException> errors) {
    Comparator<Place> order = Comparator.comparing(Place::file).thenComparingLong(Place::line);
    List<RdfGitException> sorted =
        errors.stream()
            .sorted(
                Comparator.comparing((RdfGitException it) -> it.place().orElseThrow(), order)
                    .thenComparing(Errors::describe))
            .toList();
    if (sorted.isEmpty()) {
      return;
    }
    RdfGitException first = sorted.get(0);
    List<String> all = sorted.stream().map(Errors::describe).distinct().toList();
    List<String> hints = new ArrayList<>(first.hints());
    all.stream().limit(MOST_ERRORS).skip(1).forEach(error -> hints.add(error.replace(REFUSED, "")));
    if (all.size() > MOST_ERRORS) {
      hints.add("And " + (all.size() - MOST_ERRORS) + " more.");
    }
    Place place = first.place().orElseThrow();
    String reason = all.get(0).substring((place + ": ").length());
    throw Errors.causedBy(first, Errors.badInput(place, reason, hints.toArray(String[]::new)));
  }

  /** Makes a warning about the shapes themselves. */
  Violation warning(Triple statement, String reason) {
    Node subject = statement.getSubject();
    String message = subject.isBlank() ? nameOfShape(subject) + ": " + reason : reason;
    return Violation.of(ShaclCheck.NAME, message, subject.isBlank() ? null : subject)
        .withSeverity(CheckReport.Severity.WARNING)
        .at(places.of(statement));
  }

  /** Notes a statement that SHACL allows, and that checks less than it seems to. */
  void warn(Triple statement, String reason) {
    warnings.computeIfAbsent(statement, it -> warning(it, reason));
  }

  Collection<Violation> warnings() {
    return warnings.values();
  }
}
