package org.rdfgit.internal.hooks.reasoner;

import static org.rdfgit.internal.hooks.reasoner.UnsupportedAxiomException.DATA;
import static org.rdfgit.internal.hooks.reasoner.UnsupportedAxiomException.MALFORMED;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rdfgit.internal.hooks.reasoner.Axiom.Kind;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/** Reads the logical axioms of a graph, by OWL 2's mapping from RDF. */
final class AxiomReader {
  /** Takes every logical axiom, as one or the other. */
  interface Sink {
    void accept(Axiom axiom, Statement main);

    /** Takes note of one that ELK cannot take, because of some construct. */
    default void ignore(String construct) {}
  }

  private final OwlGraph graph;
  private final Declarations declared;
  private final Deadline deadline;
  private final Sink sink;

  AxiomReader(OwlGraph graph, Declarations declared, Deadline deadline, Sink sink) {
    this.graph = graph;
    this.declared = declared;
    this.deadline = deadline;
    this.sink = sink;
  }

  void read() {
    readClassAxioms();
    readPropertyAxioms();
    readAssertions();
    graph.with(Vocabulary.TYPE).forEach(this::readType);
  }

  private void readClassAxioms() {
    pairs(Owl.SUB_CLASS, Kind.SUB_CLASS, ExpressionReader::classExpression);
    pairs(Owl.EQUIVALENT_CLASS, Kind.EQUIVALENT_CLASSES, ExpressionReader::classExpression);
    pairs(Owl.owl("disjointWith"), Kind.DISJOINT_CLASSES, ExpressionReader::classExpression);
    lists(Owl.owl("disjointUnionOf"), Kind.DISJOINT_UNION, ExpressionReader::classExpression);
    // OWL 1 defines a class by statements on its own IRI.
    for (String name :
        List.of("intersectionOf", "unionOf", "complementOf", "oneOf", "onProperty")) {
      for (Statement main : graph.with(Owl.owl(name))) {
        String defined = main.subject();
        if (Terms.isIri(defined)) {
          add(
              main,
              in ->
                  Axiom.of(
                      Kind.EQUIVALENT_CLASSES,
                      in.classExpression(defined),
                      in.definition(defined)));
        }
      }
    }
    graph.with(Owl.owl("hasKey")).forEach(main -> sink.ignore("owl:hasKey"));
  }

  private void readPropertyAxioms() {
    ofProperties(Owl.SUB_PROPERTY, Kind.SUB_PROPERTY, ExpressionReader::property);
    ofProperties(Owl.EQUIVALENT_PROPERTY, Kind.EQUIVALENT_PROPERTIES, ExpressionReader::property);
    ofProperties(Owl.rdfs("domain"), Kind.DOMAIN, ExpressionReader::classExpression);
    ofProperties(Owl.rdfs("range"), Kind.RANGE, ExpressionReader::classExpression);
    lists(Owl.CHAIN, Kind.CHAIN, ExpressionReader::property);
    // On a blank node it is an expression, which counts with its axiom.
    graph.with(Owl.INVERSE).stream()
        .filter(main -> Terms.isIri(main.subject()))
        .forEach(main -> sink.ignore("owl:inverseOf"));
    graph.with(Owl.owl("propertyDisjointWith")).forEach(main -> sink.ignore("disjoint properties"));
  }

  private void ofProperties(
      String predicate, Kind kind, BiFunction<ExpressionReader, String, Expression> value) {
    for (Statement main : graph.with(predicate)) {
      String property = main.subject();
      if (declared.objectProperties.contains(property) || !Terms.isIri(property)) {
        add(main, in -> Axiom.of(kind, in.property(property), value.apply(in, main.object())));
      } else if (declared.dataProperties.contains(property)) {
        sink.ignore(DATA);
      } else if (!declared.isAnnotationProperty(property)
          && !declared.isAnnotationProperty(main.object())) {
        sink.ignore("undeclared properties");
      }
    }
  }

  private void readAssertions() {
    pairs(Owl.owl("sameAs"), Kind.SAME, ExpressionReader::individual);
    pairs(Owl.owl("differentFrom"), Kind.DIFFERENT, ExpressionReader::individual);
    for (String property : declared.objectProperties) {
      for (Statement main : graph.with(property)) {
        if (!declared.mayBeAnnotation(main)) {
          add(
              main,
              in ->
                  Axiom.of(
                      Kind.RELATION,
                      in.individual(main.subject()),
                      in.property(property),
                      in.individual(main.object())));
        } else if (!declared.isAnnotationProperty(property)) {
          sink.ignore("object properties used as annotations");
        }
      }
    }
    declared.dataProperties.stream()
        .filter(property -> !declared.objectProperties.contains(property))
        .forEach(property -> graph.with(property).forEach(main -> sink.ignore(DATA)));
    graph.with(Owl.owl("sourceIndividual")).forEach(main -> sink.ignore("negative assertions"));
  }

  private void readType(Statement main) {
    String subject = main.subject();
    String type = Owl.name(main.object());
    switch (type) {
      case "", "owl:Thing", "owl:Nothing" ->
          add(
              main,
              in -> Axiom.of(Kind.TYPE, in.individual(subject), in.classExpression(main.object())));
      case "owl:TransitiveProperty" ->
          add(main, in -> Axiom.of(Kind.TRANSITIVE, in.property(subject)));
      case "owl:ReflexiveProperty" ->
          add(main, in -> Axiom.of(Kind.REFLEXIVE, in.property(subject)));
      case "owl:AllDisjointClasses" ->
          members(main, Kind.DISJOINT_CLASSES, ExpressionReader::classExpression);
      case "owl:AllDifferent" -> members(main, Kind.DIFFERENT, ExpressionReader::individual);
      case "owl:AllDisjointProperties" -> sink.ignore("disjoint properties");
      case "swrl:Imp" -> sink.ignore("SWRL rules");
      case "owl:FunctionalProperty",
          "owl:InverseFunctionalProperty",
          "owl:SymmetricProperty",
          "owl:AsymmetricProperty",
          "owl:IrreflexiveProperty" ->
          sink.ignore(type);
      default -> {}
    }
  }

  private void pairs(
      String predicate, Kind kind, BiFunction<ExpressionReader, String, Expression> side) {
    for (Statement main : graph.with(predicate)) {
      add(
          main,
          in -> Axiom.of(kind, side.apply(in, main.subject()), side.apply(in, main.object())));
    }
  }

  /** Reads the axioms that relate a name to a list. */
  private void lists(
      String predicate, Kind kind, BiFunction<ExpressionReader, String, Expression> operand) {
    for (Statement main : graph.with(predicate)) {
      add(
          main,
          in -> {
            Expression subject = operand.apply(in, main.subject());
            if (!subject.isNamed()) {
              throw new UnsupportedAxiomException(MALFORMED);
            }
            List<Expression> rest = in.list(main.object(), node -> operand.apply(in, node));
            return new Axiom(kind, Stream.concat(Stream.of(subject), rest.stream()).toList());
          });
    }
  }

  private void members(
      Statement main, Kind kind, BiFunction<ExpressionReader, String, Expression> member) {
    add(
        main,
        in -> {
          String head =
              graph
                  .part(main.subject(), Owl.owl("members"))
                  .or(() -> graph.part(main.subject(), Owl.owl("distinctMembers")))
                  .orElseThrow(() -> new UnsupportedAxiomException(MALFORMED));
          // The members are a set: one that is listed twice is not disjoint with itself.
          return new Axiom(
              kind, in.list(head, node -> member.apply(in, node)).stream().distinct().toList());
        });
  }

  private void add(Statement main, Function<ExpressionReader, Axiom> reader) {
    deadline.check();
    try {
      sink.accept(reader.apply(new ExpressionReader(graph, declared)), main);
    } catch (UnsupportedAxiomException e) {
      sink.ignore(Objects.requireNonNull(e.getMessage()));
    }
  }
}
