package org.rdfgit.internal.hooks.shacl;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.rdfgit.internal.term.Vocabulary;

/** Which terms of SHACL and its extensions exist, and which of them are refused. */
final class ShaclTerms {
  static final String DASH = "http://datashapes.org/dash#";

  private static final Pattern NEARLY_SHACL =
      Pattern.compile("(?i)https?://(?:www\\.)?w3c?\\.org/(?:ns|TR)/shacl(?:[#/]+|(?=[a-z]))\\w+");

  /** The properties that make their subject a shape, besides those of targets. */
  static final Set<String> PARAMETERS =
      words(
          """
          class datatype nodeKind minCount maxCount minExclusive minInclusive maxExclusive
          maxInclusive minLength maxLength pattern languageIn uniqueLang equals disjoint lessThan
          lessThanOrEquals not and or xone node property qualifiedValueShape qualifiedMinCount
          qualifiedMaxCount closed hasValue in sparql""");

  private static final Set<String> OF_SHAPES =
      words(
          """
          targetClass targetNode targetObjectsOf targetSubjectsOf target path flags message severity
          deactivated ignoredProperties qualifiedValueShapesDisjoint name description order group
          defaultValue declare prefixes parameter optional labelTemplate validator nodeValidator
          propertyValidator entailment shapesGraph suggestedShapesGraph returnType""");

  /**
   * Properties of paths, queries, reports and rules, and one of a draft that the W3C's own tests
   * still have. On a shape they would do nothing.
   */
  private static final Set<String> OF_OTHER_NODES =
      words(
          """
          alternativePath inversePath zeroOrMorePath oneOrMorePath zeroOrOnePath ask select construct
          update prefix namespace conforms result shapesGraphWellFormed detail focusNode resultMessage
          resultPath resultSeverity sourceConstraint sourceShape sourceConstraintComponent value
          annotationProperty annotationValue annotationVarName resultAnnotation condition subject
          predicate object filterShape nodes intersection union jsFunctionName jsLibrary jsLibraryURL
          if then else exists count distinct groupConcat separator limit offset max min minus sum
          orderBy desc nodeShape""");

  private static final Set<String> INDIVIDUALS =
      words(
          """
          Shape NodeShape PropertyShape NodeKind BlankNode BlankNodeOrIRI BlankNodeOrLiteral IRI
          IRIOrLiteral Literal ValidationReport AbstractResult ValidationResult Severity Info Warning
          Violation Parameterizable Parameter ConstraintComponent Validator SPARQLAskValidator
          SPARQLSelectValidator SPARQLExecutable SPARQLAskExecutable SPARQLConstructExecutable
          SPARQLSelectExecutable SPARQLUpdateExecutable PrefixDeclaration SPARQLConstraint
          PropertyGroup Target TargetType SPARQLTarget SPARQLTargetType Function SPARQLFunction
          ResultAnnotation this Rule Rules TripleRule SPARQLRule JSExecutable JSLibrary JSConstraint
          JSValidator JSTarget JSTargetType JSFunction JSRule""");

  private static final Set<String> OF_VERSION_1_2 =
      words(
          """
          ShapeClass targetWhere shape memberShape minListLength maxListLength uniqueMembers singleLine
          someValue subsetOf rootClass uniqueValuesFor reifierShape reificationRequired nodeByExpression
          ByTypes Debug Trace TripleTerm sparqlExpr conformanceDisallows""");

  /** Properties of shapes that are not applied, with what they belong to. */
  private static final Map<String, String> NOT_APPLIED =
      Map.of(
          "rule", "a rule of SHACL-AF",
          "values", "a rule of SHACL-AF",
          "expression", "an expression constraint of SHACL-AF",
          "js", "a constraint of SHACL-JS");

  private static final Set<String> DASH_CONSTRAINTS =
      words(
          """
          rootClass stem singleLine coExistsWith subSetOf hasValueWithClass hasValueIn closedByTypes
          nonRecursive symmetric uniqueValueForClass uriStart reifiableBy""");

  private ShaclTerms() {}

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+"));
  }

  /** Returns what follows a namespace in an IRI, or nothing. */
  static String localName(Node term, String namespace) {
    return term.isURI() && term.getURI().startsWith(namespace)
        ? term.getURI().substring(namespace.length())
        : "";
  }

  private static boolean isProperty(String name) {
    return PARAMETERS.contains(name)
        || OF_SHAPES.contains(name)
        || OF_OTHER_NODES.contains(name)
        || NOT_APPLIED.containsKey(name);
  }

  /** Refuses unknown terms wherever they stand, since a misspelt one may be what made a shape. */
  static void requireKnown(ShapesGraph shapes) {
    ShapesGraph.throwAll(
        shapes.graph().stream()
            .flatMap(
                it ->
                    problem(shapes, it)
                        .map(reason -> shapes.refuse(annotated(shapes, it).orElse(it), reason))
                        .stream())
            .toList());
  }

  /** Returns the statement of the shapes that another has as its object. */
  private static Optional<Triple> annotated(ShapesGraph shapes, Triple statement) {
    return Optional.of(statement.getObject())
        .filter(Node::isTripleTerm)
        .map(Node::getTriple)
        .filter(shapes.graph()::contains);
  }

  private static Optional<String> problem(ShapesGraph shapes, Triple statement) {
    Node predicate = statement.getPredicate();
    Node object = statement.getObject();
    if (predicate.equals(SHACL.entailment)
        && !object.hasURI("http://www.w3.org/ns/entailment/Simple")) {
      return Optional.of(shapes.describe(statement) + " is not supported: nothing is inferred");
    }
    if (predicate.equals(OWL2.imports.asNode()) && !object.isURI()) {
      return Optional.of("owl:imports takes an IRI, not " + shapes.name(object));
    }
    if (annotated(shapes, statement).isPresent()
        && Stream.of("deactivated", "severity", "message")
            .anyMatch(property -> shapes.has(statement.getSubject(), property))) {
      return Optional.of("an annotation on a constraint is SHACL 1.2, which is not supported");
    }
    boolean isType = predicate.equals(RDF.Nodes.type);
    if (isType
        && object.hasURI(DASH + "ShapeClass")
        && !shapes.graph().contains(object, RDFS.Nodes.subClassOf, Node.ANY)) {
      return Optional.of("dash:ShapeClass is not supported, unless the shapes define it");
    }
    boolean namesTerm = isType || predicate.getURI().startsWith(Vocabulary.SHACL_NS);
    return problem(shapes, predicate, true)
        .or(() -> namesTerm ? problem(shapes, object, false) : Optional.empty());
  }

  private static Optional<String> problem(ShapesGraph shapes, Node term, boolean isPredicate) {
    String name = localName(term, Vocabulary.SHACL_NS);
    if (name.isEmpty()) {
      return term.isURI() && NEARLY_SHACL.matcher(term.getURI()).matches()
          ? Optional.of(
              "<" + term.getURI() + "> is not in SHACL's namespace, " + Vocabulary.SHACL_NS)
          : Optional.empty();
    }
    if (isProperty(name)
        || (!isPredicate
            && (INDIVIDUALS.contains(name)
                || name.matches("\\w+Constraint(?:Component)?(?:-\\w+)?")))) {
      return Optional.empty();
    }
    if (OF_VERSION_1_2.contains(name)) {
      return Optional.of(shapes.name(term) + " is SHACL 1.2, which is not supported");
    }
    String guess =
        Stream.of(PARAMETERS, OF_SHAPES, isPredicate ? OF_OTHER_NODES : INDIVIDUALS)
            .flatMap(Set::stream)
            .filter(known -> known.equalsIgnoreCase(name))
            .sorted()
            .findFirst()
            .map(known -> "; there is sh:" + known)
            .orElse("");
    return Optional.of(
        shapes.name(term)
            + " is not a "
            + (isPredicate ? "property" : "term")
            + " of SHACL"
            + guess);
  }

  /** Tells whether a property asks for something that is not applied. */
  static boolean isNotApplied(Node property) {
    return NOT_APPLIED.containsKey(localName(property, Vocabulary.SHACL_NS));
  }

  /**
   * Refuses what an active shape asks for and would not get.
   *
   * @param defined tells the parameters of the components that the shapes define
   */
  static void requireApplied(ShapesGraph shapes, Node shape, Predicate<Node> defined) {
    for (Triple statement : shapes.find(shape, Node.ANY, Node.ANY)) {
      Node property = statement.getPredicate();
      String name = localName(property, Vocabulary.SHACL_NS);
      if (isNotApplied(property) && !shapes.isTrue(statement.getObject(), "deactivated")) {
        throw shapes.refuse(
            statement,
            "sh:" + name + " is " + NOT_APPLIED.get(name) + ", which is not supported",
            "Remove it, or give it sh:deactivated true.");
      }
      // A shape may be a SPARQL constraint as well.
      if (OF_OTHER_NODES.contains(name)
          && !shapes.graph().contains(Node.ANY, SHACL.sparql, shape)) {
        throw shapes.refuse(statement, "sh:" + name + " is not a property of a shape");
      }
      if (!defined.test(property)
          && (DASH_CONSTRAINTS.contains(localName(property, DASH))
              || !localName(property, "http://jena.apache.org/shacl#").isEmpty())) {
        throw shapes.refuse(
            statement,
            shapes.name(property) + " is not SHACL's, and the shapes do not define it",
            "Add its constraint component, with a SPARQL validator, to the shapes.");
      }
    }
  }
}
