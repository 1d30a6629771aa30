package org.rdfgit.internal.hooks.shacl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.path.PathFactory;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.vocabulary.RDF;
import org.rdfgit.internal.hooks.shacl.Constraint.Fault;
import org.rdfgit.internal.term.Vocabulary;

/** The constraints and components of SHACL-SPARQL, and the SPARQL targets of SHACL-AF. */
final class SparqlConstraints {
  private static final Var VALUE = Var.alloc("value");
  private static final Var CURRENT_SHAPE = Var.alloc("currentShape");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{[$?]([^{}\\s]+)}");
  private static final List<String> VALIDATORS =
      List.of("validator", "nodeValidator", "propertyValidator");

  private record Parameter(Node property, boolean optional) {
    Var variable() {
      return Var.alloc(property.getLocalName());
    }
  }

  private final ShapesGraph graph;

  private final Context context;
  private final Map<Node, List<Parameter>> components = new LinkedHashMap<>();
  private final Set<Node> properties = new HashSet<>();

  SparqlConstraints(ShapesGraph graph, Instances instances, Context context) {
    this.graph = graph;

    this.context = context;
    for (String property : VALIDATORS) {
      for (Triple it : graph.all(Node.ANY, property)) {
        // Libraries restate the components of the core, which are built in.
        if (isOwn(it.getSubject())
            && !instances.isInstance(it.getSubject(), SHACL.ConstraintComponent)) {
          throw graph.refuse(it, "sh:" + property + " needs a sh:ConstraintComponent");
        }
      }
    }
    instances
        .of(SHACL.ConstraintComponent)
        .filter(SparqlConstraints::isOwn)
        .sorted(Comparator.comparing(Node::toString))
        .forEach(component -> components.put(component, parameters(component)));
    components.forEach(
        (component, parameters) -> {
          if (!component.isURI() || parameters.stream().allMatch(Parameter::optional)) {
            throw graph.refuse(
                graph.find(component, RDF.Nodes.type, Node.ANY).get(0),
                "a constraint component needs an IRI, and a sh:parameter that is not optional");
          }
          parameters.forEach(parameter -> properties.add(parameter.property()));
        });
  }

  private static boolean isOwn(Node component) {
    return ShaclTerms.localName(component, Vocabulary.SHACL_NS).isEmpty();
  }

  boolean isParameter(Node property) {
    return properties.contains(property);
  }

  private List<Parameter> parameters(Node owner) {
    List<Parameter> parameters = new ArrayList<>();
    Set<String> taken =
        new HashSet<>(Set.of("", "this", "shapesGraph", "currentShape", "path", "PATH", "value"));
    for (Triple declaration : graph.all(owner, "parameter")) {
      Triple path = graph.required(declaration, "path");
      String name = graph.iri(path).getLocalName();
      if (!taken.add(name) || name.contains("-") || name.contains(".")) {
        throw graph.refuse(path, "a parameter cannot be called '" + name + "' here");
      }
      parameters.add(new Parameter(path.getObject(), graph.isTrue(path.getSubject(), "optional")));
    }
    return parameters;
  }

  /**
   * Returns the values that a node gives some parameters: once, or for each value of a lone one.
   */
  private List<Binding> arguments(Node node, List<Parameter> parameters) {
    if (parameters.size() == 1 && !parameters.get(0).optional()) {
      return graph.find(node, parameters.get(0).property(), Node.ANY).stream()
          .map(it -> BindingFactory.binding(parameters.get(0).variable(), it.getObject()))
          .toList();
    }
    BindingBuilder values = Binding.builder();
    for (Parameter parameter : parameters) {
      if (!parameter.optional() && !graph.graph().contains(node, parameter.property(), Node.ANY)) {
        return List.of();
      }
    }
    for (Parameter parameter : parameters) {
      graph
          .atMostOne(node, parameter.property())
          .ifPresent(it -> values.add(parameter.variable(), it.getObject()));
    }
    return List.of(values.build());
  }

  /** Gives a shape its SPARQL constraints, and those of the components whose parameters it has. */
  void addAll(Shape shape) {
    for (Triple it : graph.all(shape.node, "sparql")) {
      if (!graph.isTrue(it.getObject(), "deactivated")) {
        add(
            shape,
            SHACL.SPARQLConstraintComponent,
            graph.required(it, "select"),
            List.of(),
            BindingFactory.empty());
      }
    }
    components.forEach(
        (component, parameters) -> {
          Optional<Triple> use =
              parameters.stream()
                  .filter(parameter -> !parameter.optional())
                  .flatMap(
                      parameter -> graph.find(shape.node, parameter.property(), Node.ANY).stream())
                  .findFirst();
          if (use.isEmpty() || graph.isTrue(component, "deactivated")) {
            return;
          }
          List<Binding> arguments = arguments(shape.node, parameters);
          // A property that several components share, such as sh:class, is no sign of a slip.
          if (arguments.isEmpty() && isOwn(use.get().getPredicate())) {
            graph.warn(
                use.get(),
                graph.name(component) + " is not applied: one of its parameters has no value");
          }
          for (Binding values : arguments) {
            validator(shape, component, use.get())
                .ifPresent(query -> add(shape, component, query, parameters, values));
          }
        });
  }

  /** Returns the query of a component for a kind of shape. SHACL lets it have none. */
  private Optional<Triple> validator(Shape shape, Node component, Triple use) {
    String special = shape.path == null ? "nodeValidator" : "propertyValidator";
    List<Triple> validators =
        Stream.of(special, "validator")
            .flatMap(property -> graph.all(component, property).stream())
            .toList();
    Optional<Triple> query =
        validators.stream()
            .flatMap(
                it ->
                    graph
                        .atMostOne(
                            it.getObject(), it.predicateMatches(SHACL.validator) ? "ask" : "select")
                        .stream())
            .findFirst();
    String reason =
        graph.name(use.getPredicate())
            + " cannot be applied: "
            + graph.name(component)
            + " has no sh:"
            + special
            + " with sh:select, and no sh:validator with sh:ask";
    if (validators.isEmpty()) {
      graph.warn(use, reason);
    } else if (query.isEmpty()) {
      throw graph.refuse(use, reason, "Validators of SHACL-JS are not supported.");
    }
    return query;
  }

  private void add(
      Shape shape, Node component, Triple source, List<Parameter> parameters, Binding arguments) {
    Node executable = source.getSubject();
    for (Triple it : graph.all(executable, "resultAnnotation")) {
      graph.warn(it, "sh:resultAnnotation is not supported: the results lack the annotation");
    }
    boolean asks = source.predicateMatches(SHACL.ask);
    Set<Var> preBound =
        new LinkedHashSet<>(List.of(ShapeQuery.THIS, ShapeQuery.SHAPES_GRAPH, CURRENT_SHAPE));
    parameters.forEach(parameter -> preBound.add(parameter.variable()));
    if (asks) {
      preBound.add(VALUE);
    }
    ShapeQuery query = new ShapeQuery(graph, source, shape.path, preBound, context);
    Binding fixed =
        BindingFactory.binding(
            arguments,
            ShapeQuery.SHAPES_GRAPH,
            ShapeQuery.SHAPES_GRAPH_NAME,
            CURRENT_SHAPE,
            shape.node);
    Function<Binding, Fault> toFault = faults(shape, component, executable, query);
    shape.hasQuery = true;
    shape.constraints.add(
        new Constraint(
            component,
            (validator, focus, values) -> {
              Binding bound = BindingFactory.binding(fixed, ShapeQuery.THIS, focus);
              Stream<Binding> rows =
                  asks
                      ? values.stream()
                          .map(value -> BindingFactory.binding(bound, VALUE, value))
                          .filter(row -> query.run(validator.data(), row, 1).isEmpty())
                      : query.run(validator.data(), bound, Long.MAX_VALUE).stream()
                          .map(row -> Algebra.merge(bound, row));
              return rows.map(toFault).toList();
            }));
  }

  /** Returns what makes a result of a solution (SHACL, 5.3.2). */
  private Function<Binding, Fault> faults(
      Shape shape, Node component, Node executable, ShapeQuery query) {
    boolean isComponent = !component.equals(SHACL.SPARQLConstraintComponent);
    List<Node> templates =
        (isComponent
                ? Stream.of(shape.node, executable, component)
                : Stream.of(executable, shape.node))
            .map(graph::messages)
            .filter(messages -> !messages.isEmpty())
            .findFirst()
            .orElse(List.of());
    Node named = isComponent ? component : executable;
    String reason =
        "breaks "
            + (named.isBlank()
                ? "a SPARQL constraint of " + graph.nameOfShape(shape.node)
                : graph.name(named));
    Node severity = graph.atMostOne(executable, "severity").map(graph::iri).orElse(null);
    return row -> {
      Node focus = row.get(ShapeQuery.THIS);
      Node failure = row.get("failure");
      if (failure != null
          && Literals.compares(failure, NodeValue.TRUE.asNode(), order -> order == 0)) {
        throw query.refuse(
            "of " + graph.nameOfShape(shape.node) + " signals a failure for " + graph.name(focus));
      }
      Node path = row.get("path");
      Node message = row.get("message");
      return new Fault(
          row.contains(VALUE) ? row.get(VALUE) : shape.path == null ? focus : null,
          reason,
          path != null && path.isURI() ? PathFactory.pathLink(path) : null,
          message != null && message.isLiteral()
              ? List.of(message)
              : templates.stream().map(template -> fill(template, row)).toList(),
          isComponent ? null : executable,
          severity);
    };
  }

  private Node fill(Node template, Binding row) {
    String text =
        PLACEHOLDER
            .matcher(template.getLiteralLexicalForm())
            .replaceAll(
                found -> {
                  Node value = row.get(found.group(1));
                  return Matcher.quoteReplacement(
                      value == null
                          ? found.group()
                          : value.isLiteral() ? value.getLiteralLexicalForm() : graph.name(value));
                });
    return NodeFactory.createLiteralLang(text, template.getLiteralLanguage());
  }

  /** Reads a value of {@code sh:target}: a query, or an instance of a target type that has one. */
  Target target(Triple statement) {
    Node target = statement.getObject();
    Node executable =
        Stream.concat(
                Stream.of(target),
                graph.find(target, RDF.Nodes.type, Node.ANY).stream().map(Triple::getObject))
            .filter(node -> graph.has(node, "select"))
            .findFirst()
            .orElseThrow(
                () ->
                    graph.refuse(
                        statement,
                        graph.describe(statement)
                            + " is not supported: neither it nor its type has a sh:select"));
    List<Parameter> parameters = parameters(executable);
    List<Binding> arguments = arguments(target, parameters);
    if (arguments.isEmpty()) {
      throw graph.refuse(statement, "sh:target lacks a parameter of " + graph.name(executable));
    }
    ShapeQuery query =
        new ShapeQuery(
            graph,
            graph.atMostOne(executable, "select").orElseThrow(),
            null,
            parameters.stream().map(Parameter::variable).collect(Collectors.toSet()),
            context);
    Var variable = query.focusVariable();
    return Target.computed(
        statement,
        data ->
            arguments.stream()
                .flatMap(values -> query.run(data, values, Long.MAX_VALUE).stream())
                .map(row -> row.get(variable))
                .filter(Objects::nonNull));
  }
}
