package org.rdfgit.internal.hooks.shacl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathFactory;
import org.rdfgit.internal.hooks.shacl.Constraint.Fault;

/**
 * Gives one shape its constraints of SHACL Core, in the order of the Recommendation's section 4.
 */
final class CoreConstraints {
  private static final Map<Node, Predicate<Node>> NODE_KINDS =
      Map.of(
          SHACL.IRI,
          Node::isURI,
          SHACL.BlankNode,
          Node::isBlank,
          SHACL.Literal,
          Node::isLiteral,
          SHACL.BlankNodeOrIRI,
          node -> node.isBlank() || node.isURI(),
          SHACL.BlankNodeOrLiteral,
          node -> node.isBlank() || node.isLiteral(),
          SHACL.IRIOrLiteral,
          node -> node.isURI() || node.isLiteral());

  private final ShapesGraph graph;
  private final Shape shape;
  private final Function<Triple, Shape> shapeAt;

  /** Takes a function that gives the shape that is the object of a statement. */
  CoreConstraints(ShapesGraph graph, Shape shape, Function<Triple, Shape> shapeAt) {
    this.graph = graph;
    this.shape = shape;
    this.shapeAt = shapeAt;
  }

  void addAll() {
    for (String name :
        List.of("minCount", "maxCount", "uniqueLang", "lessThan", "lessThanOrEquals")) {
      if (shape.path == null && graph.has(shape.node, name)) {
        throw graph.refuse(all(name).get(0), "sh:" + name + " needs a shape with a sh:path");
      }
    }
    valueTypes();
    one("minCount").ifPresent(it -> count(it, true, "", (validator, value) -> true));
    one("maxCount").ifPresent(it -> count(it, false, "", (validator, value) -> true));
    range("minExclusive", "greater than", order -> order > 0);
    range("minInclusive", "at least", order -> order >= 0);
    range("maxExclusive", "less than", order -> order < 0);
    range("maxInclusive", "at most", order -> order <= 0);
    strings();
    languages();
    propertyPairs();
    logic();
    nestedShapes();
    qualifiedShapes();
    closed();
    listedValues();
  }

  private List<Triple> all(String parameter) {
    return graph.all(shape.node, parameter);
  }

  private Optional<Triple> one(String parameter) {
    return graph.atMostOne(shape.node, parameter);
  }

  private void add(Triple parameter, Constraint.Test test) {
    String name = parameter.getPredicate().getLocalName();
    String component = Character.toUpperCase(name.charAt(0)) + name.substring(1);
    shape.constraints.add(new Constraint(ShapesGraph.sh(component + "ConstraintComponent"), test));
  }

  private void eachValue(Triple parameter, String reason, BiPredicate<Validator, Node> passes) {
    add(
        parameter,
        (validator, focus, values) ->
            faults(values, reason, value -> passes.test(validator, value)));
  }

  private static List<Fault> faults(Set<Node> values, String reason, Predicate<Node> passes) {
    List<Fault> faults = new ArrayList<>();
    for (Node value : values) {
      if (!passes.test(value)) {
        faults.add(new Fault(value, reason));
      }
    }
    return faults;
  }

  private void valueTypes() {
    for (Triple it : all("class")) {
      Node type = graph.iri(it);
      eachValue(
          it,
          "is not an instance of " + graph.name(type),
          (validator, value) -> validator.data().instances().isInstance(value, type));
    }
    one("datatype")
        .ifPresent(
            it ->
                eachValue(
                    it,
                    "is not a valid " + graph.name(graph.iri(it)),
                    (validator, value) -> Literals.hasDatatype(value, it.getObject().getURI())));
    one("nodeKind")
        .ifPresent(
            it -> {
              Node kind = graph.value(it, "a kind such as sh:IRI", NODE_KINDS::containsKey);
              Predicate<Node> test = Objects.requireNonNull(NODE_KINDS.get(kind));
              eachValue(
                  it,
                  "is not of the kind " + graph.name(kind),
                  (validator, value) -> test.test(value));
            });
  }

  private void count(
      Triple parameter, boolean least, String which, BiPredicate<Validator, Node> counts) {
    long limit = graph.integer(parameter);
    String wanted =
        (least ? "needs at least " : "may have at most ")
            + limit
            + (limit == 1 ? " value" : " values");
    add(
        parameter,
        (validator, focus, values) -> {
          long count = 0;
          for (Node value : values) {
            count += counts.test(validator, value) ? 1 : 0;
          }
          return (least ? count >= limit : count <= limit)
              ? List.of()
              : List.of(new Fault(null, wanted + which + ", and has " + count));
        });
  }

  private void range(String parameter, String relation, IntPredicate test) {
    one(parameter)
        .ifPresent(
            it -> {
              Node bound = graph.value(it, "a literal", Node::isLiteral);
              eachValue(
                  it,
                  "is not " + relation + " " + graph.name(bound),
                  (validator, value) -> Literals.compares(value, bound, test));
            });
  }

  private void strings() {
    one("minLength").ifPresent(it -> length(it, "at least", order -> order >= 0));
    one("maxLength").ifPresent(it -> length(it, "at most", order -> order <= 0));
    one("pattern").ifPresent(this::pattern);
  }

  private void eachText(Triple parameter, String reason, Predicate<String> passes) {
    eachValue(parameter, reason, (validator, value) -> Literals.hasText(value, passes));
  }

  private void length(Triple parameter, String relation, IntPredicate test) {
    long limit = graph.integer(parameter);
    eachText(
        parameter,
        "does not have a length of " + relation + " " + limit,
        text -> test.test(Long.compare(text.codePointCount(0, text.length()), limit)));
  }

  private void pattern(Triple parameter) {
    one("flags")
        .filter(flags -> !graph.string(flags).matches("[smixq]*"))
        .ifPresent(flags -> graph.value(flags, "the letters s, m, i, x and q", node -> false));
    Pattern pattern;
    try {
      pattern =
          XPathRegex.compile(graph.string(parameter), one("flags").map(graph::string).orElse(""));
    } catch (PatternSyntaxException e) {
      throw graph.refuse(
          parameter,
          graph.describe(parameter) + " is no regular expression: " + e.getDescription());
    }
    eachText(
        parameter,
        "does not match " + graph.name(parameter.getObject()),
        text -> {
          try {
            return pattern.matcher(text).find();
          } catch (StackOverflowError e) {
            throw graph.refuse(
                parameter,
                "sh:pattern repeats a group too often on a text of "
                    + text.length()
                    + " characters");
          }
        });
  }

  private void languages() {
    one("languageIn")
        .ifPresent(
            it -> {
              List<String> ranges = graph.members(it).stream().map(graph::string).toList();
              eachValue(
                  it,
                  "is in none of the languages " + String.join(", ", ranges),
                  (validator, value) ->
                      ranges.stream().anyMatch(range -> Literals.hasLanguage(value, range)));
            });
    if (graph.isTrue(shape.node, "uniqueLang")) {
      add(
          all("uniqueLang").get(0),
          (validator, focus, values) -> {
            Set<String> seen = new HashSet<>();
            return values.stream()
                .map(Literals::language)
                .filter(tag -> !tag.isEmpty() && !seen.add(tag))
                .distinct()
                .map(tag -> new Fault(null, "has more than one value in the language " + tag))
                .toList();
          });
    }
  }

  /** Adds constraints that compare the values with those of another property. */
  private void pair(
      String parameter, Function<String, BiFunction<Set<Node>, Set<Node>, List<Fault>>> named) {
    for (Triple it : all(parameter)) {
      Path other = PathFactory.pathLink(graph.iri(it));
      BiFunction<Set<Node>, Set<Node>, List<Fault>> test = named.apply(graph.name(it.getObject()));
      add(
          it,
          (validator, focus, values) ->
              test.apply(values, PropertyPaths.follow(validator.data().graph(), focus, other)));
    }
  }

  private void propertyPairs() {
    pair(
        "equals",
        name ->
            (values, others) -> {
              List<Fault> faults = faults(values, "is not a value of " + name, others::contains);
              faults.addAll(faults(others, "is a value only of " + name, values::contains));
              return faults;
            });
    pair(
        "disjoint",
        name ->
            (values, others) ->
                faults(values, "is also a value of " + name, value -> !others.contains(value)));
    order("lessThan", "less than", order -> order < 0);
    order("lessThanOrEquals", "at most", order -> order <= 0);
  }

  private void order(String parameter, String relation, IntPredicate test) {
    pair(
        parameter,
        name ->
            (values, others) -> {
              List<Fault> faults = new ArrayList<>();
              for (Node other : others) {
                String reason = "is not " + relation + " the value of " + name;
                faults.addAll(
                    faults(values, reason, value -> Literals.compares(value, other, test)));
              }
              return faults;
            });
  }

  private Shape use(Triple statement, boolean negative) {
    Shape used = shapeAt.apply(statement);
    shape.uses.add(new Shape.Use(used, negative, statement));
    return used;
  }

  private String conformance(Shape other) {
    return other.node.isBlank() ? "the shape in brackets" : graph.name(other.node);
  }

  private void logic() {
    for (Triple it : all("not")) {
      Shape other = use(it, true);
      eachValue(
          it,
          "must not conform to " + conformance(other),
          (validator, value) -> !validator.conforms(value, other));
    }
    connective("and", "all", (verdicts) -> verdicts.allMatch(Boolean::booleanValue));
    connective("or", "any", (verdicts) -> verdicts.anyMatch(Boolean::booleanValue));
    connective(
        "xone", "exactly one", (verdicts) -> verdicts.filter(Boolean::booleanValue).count() == 1);
  }

  private void connective(String parameter, String howMany, Predicate<Stream<Boolean>> test) {
    for (Triple it : all(parameter)) {
      List<Shape> members =
          graph.members(it).stream().map(member -> use(member, parameter.equals("xone"))).toList();
      eachValue(
          it,
          "does not conform to " + howMany + " of the shapes of sh:" + parameter,
          (validator, value) ->
              test.test(members.stream().map(member -> validator.conforms(value, member))));
    }
  }

  private void nestedShapes() {
    for (Triple it : all("node")) {
      graph.value(it, "a shape without a sh:path", node -> !graph.has(node, "path"));
      Shape other = use(it, false);
      eachValue(
          it,
          "does not conform to " + conformance(other),
          (validator, value) -> validator.conforms(value, other));
    }
    for (Triple it : all("property")) {
      if (!graph.isTrue(it.getObject(), "deactivated")) {
        graph.required(it, "path");
      }
      shape.properties.add(use(it, false));
    }
  }

  private void qualifiedShapes() {
    Optional<Triple> qualified = one("qualifiedValueShape");
    Optional<Triple> least = one("qualifiedMinCount");
    Optional<Triple> most = one("qualifiedMaxCount");
    if (qualified.isEmpty() || (least.isEmpty() && most.isEmpty())) {
      qualified
          .or(() -> least)
          .or(() -> most)
          .ifPresent(
              it ->
                  graph.warn(
                      it,
                      graph.name(it.getPredicate())
                          + " has no effect: it takes both sh:qualifiedValueShape and a count"));
      return;
    }
    if (shape.path == null) {
      throw graph.refuse(qualified.get(), "sh:qualifiedValueShape needs a shape with a sh:path");
    }
    Shape wanted = use(qualified.get(), most.isPresent());
    List<Shape> siblings =
        graph.isTrue(shape.node, "qualifiedValueShapesDisjoint")
            ? graph.find(Node.ANY, SHACL.property, shape.node).stream()
                .flatMap(parent -> graph.all(parent.getSubject(), "property").stream())
                .flatMap(sibling -> graph.all(sibling.getObject(), "qualifiedValueShape").stream())
                .filter(statement -> !statement.objectMatches(wanted.node))
                .map(statement -> use(statement, true))
                .toList()
            : List.of();
    BiPredicate<Validator, Node> counts =
        (validator, value) ->
            validator.conforms(value, wanted)
                && siblings.stream().noneMatch(sibling -> validator.conforms(value, sibling));
    least.ifPresent(it -> count(it, true, " of " + conformance(wanted), counts));
    most.ifPresent(it -> count(it, false, " of " + conformance(wanted), counts));
  }

  private void closed() {
    Set<Node> allowed = new HashSet<>();
    one("ignoredProperties")
        .ifPresent(list -> graph.members(list).forEach(member -> allowed.add(graph.iri(member))));
    if (!graph.isTrue(shape.node, "closed")) {
      return;
    }
    all("property").stream()
        .flatMap(property -> graph.all(property.getObject(), "path").stream())
        .forEach(path -> allowed.add(path.getObject()));
    add(
        all("closed").get(0),
        (validator, focus, values) ->
            values.stream()
                .flatMap(value -> validator.data().graph().stream(value, Node.ANY, Node.ANY))
                .filter(found -> !allowed.contains(found.getPredicate()))
                .map(
                    found ->
                        new Fault(
                            found.getObject(),
                            "is a value of a property that the closed shape does not list",
                            PathFactory.pathLink(found.getPredicate()),
                            List.of(),
                            null,
                            null))
                .toList());
  }

  private void listedValues() {
    for (Triple it : all("hasValue")) {
      List<Fault> lacking =
          List.of(new Fault(null, "lacks the value " + graph.name(it.getObject())));
      add(it, (validator, focus, values) -> values.contains(it.getObject()) ? List.of() : lacking);
    }
    one("in")
        .ifPresent(
            it -> {
              Set<Node> members =
                  graph.members(it).stream().map(Triple::getObject).collect(Collectors.toSet());
              eachValue(
                  it, "is not in the list of sh:in", (validator, value) -> members.contains(value));
            });
  }
}
