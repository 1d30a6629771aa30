package org.rdfgit.internal.hooks.shacl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.Table;
import org.apache.jena.sparql.algebra.TableFactory;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathFactory;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.vocabulary.OWL2;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.term.Nodes;

/** A SPARQL query of the shapes, which runs with some variables pre-bound. */
final class ShapeQuery {
  static final Var THIS = Var.alloc("this");
  static final Var SHAPES_GRAPH = Var.alloc("shapesGraph");
  static final Node SHAPES_GRAPH_NAME = NodeFactory.createURI("urn:rdfgit:shapes");

  /** A string, an IRI or a comment, which is skipped, or else the variable for the path. */
  private static final Pattern PATH =
      Pattern.compile(
          "(?s)(\"\"\"|'''|\"|')(?:\\\\.|(?!\\1).)*+\\1|<[^<>\\s]*+>|#[^\\n]*+|([$?]PATH\\b)");

  private final ShapesGraph shapes;
  private final Triple source;
  private final Context context;
  private final Op algebra;
  private final List<Var> returned;
  private final Set<Node> graphs;
  private final boolean readsShapes;

  /**
   * Reads a query.
   *
   * @param source the statement with {@code sh:select} or {@code sh:ask}
   * @param path what {@code $PATH} stands for
   * @param preBound the variables that may be pre-bound
   */
  ShapeQuery(
      ShapesGraph shapes, Triple source, @Nullable Path path, Set<Var> preBound, Context context) {
    this.shapes = shapes;
    this.source = source;
    this.context = context;
    String text = shapes.string(source);
    readsShapes = QueryRestrictions.mentions(text, SHAPES_GRAPH);
    Query query = new Query();
    prefixes().forEach(query::setPrefix);
    try {
      QueryFactory.parse(
          query, withPath(text, path), Settings.DEFAULT_BASE, Syntax.syntaxSPARQL_12);
    } catch (JenaException e) {
      String reason = Errors.describe(e).lines().findFirst().orElse("");
      throw Errors.causedBy(e, refuse("does not parse: " + reason));
    }
    if (source.predicateMatches(SHACL.ask) ? !query.isAskType() : !query.isSelectType()) {
      throw refuse("is not of the form that " + shapes.name(source.getPredicate()) + " takes");
    }
    returned = query.getProjectVars();
    algebra = Algebra.compile(query);
    graphs = new QueryRestrictions(preBound, context, this::refuse).check(query, algebra);
  }

  RdfGitException refuse(String reason) {
    return shapes.refuse(source, "the query " + reason);
  }

  /** Returns the variable that a target's query gives its nodes in. */
  Var focusVariable() {
    if (returned.size() != 1 && !returned.contains(THIS)) {
      throw refuse("of a target must return ?this");
    }
    return returned.size() == 1 ? returned.get(0) : THIS;
  }

  private String withPath(String text, @Nullable Path path) {
    return PATH.matcher(text)
        .replaceAll(
            token -> {
              if (token.group(2) == null) {
                return Matcher.quoteReplacement(token.group());
              }
              if (path == null) {
                throw refuse("uses $PATH, and its shape has no sh:path");
              }
              return Matcher.quoteReplacement(
                  path instanceof P_Link link
                      ? Nodes.encode(link.getNode())
                      : "(" + PropertyPaths.toText(path, Nodes::encode) + ")");
            });
  }

  private Map<String, String> prefixes() {
    Path toOntologies =
        PathFactory.pathSeq(
            PathFactory.pathLink(SHACL.prefixes),
            PathFactory.pathZeroOrMore1(PathFactory.pathLink(OWL2.imports.asNode())));
    Map<String, String> prefixes = new HashMap<>();
    for (Node ontology : PropertyPaths.follow(shapes.graph(), source.getSubject(), toOntologies)) {
      for (Triple declaration : shapes.all(ontology, "declare")) {
        String prefix = shapes.string(shapes.required(declaration, "prefix"));
        String namespace =
            shapes
                .value(shapes.required(declaration, "namespace"), "an xsd:anyURI", Node::isLiteral)
                .getLiteralLexicalForm();
        if (!prefixes.computeIfAbsent(prefix, unused -> namespace).equals(namespace)) {
          throw refuse("has two namespaces for the prefix '" + prefix + "'");
        }
      }
    }
    return prefixes;
  }

  /** Returns the solutions, or the first few. */
  List<Binding> run(DataGraph data, Binding preBound, long most) {
    DatasetGraph dataset = data.dataset();
    if (readsShapes) {
      dataset = DatasetGraphFactory.createGeneral(data.graph());
      dataset.addGraph(SHAPES_GRAPH_NAME, shapes.graph());
    }
    for (Node name : graphs) {
      if (!dataset.containsGraph(name)) {
        shapes.warn(
            source,
            "the query reads the graph " + shapes.name(name) + ", in which it finds nothing");
      }
    }
    try {
      Op op = Algebra.optimize(preBound.isEmpty() ? algebra : bind(preBound), context);
      QueryIterator rows =
          QC.execute(op, BindingFactory.root(), ExecutionContext.create(dataset, context));
      try {
        List<Binding> found = new ArrayList<>();
        while (found.size() < most && rows.hasNext()) {
          found.add(rows.next());
        }
        return found;
      } finally {
        rows.close();
      }
    } catch (JenaException e) {
      throw Errors.causedBy(e, refuse("cannot be run: " + Errors.describe(e)));
    }
  }

  /** Joins every pattern with the values (SHACL, appendix A), and puts them into expressions. */
  private Op bind(Binding values) {
    Table table = TableFactory.create();
    table.addBinding(values);
    Op row = OpTable.create(table);
    return Transformer.transform(
        new TransformCopy() {
          @Override
          public Op transform(OpBGP pattern) {
            return OpSequence.create(row, pattern);
          }

          @Override
          public Op transform(OpPath pattern) {
            return OpSequence.create(row, pattern);
          }

          @Override
          public Op transform(OpGraph pattern, Op inside) {
            return OpSequence.create(
                row, new OpGraph(Var.lookup(values, pattern.getNode()), inside));
          }

          @Override
          public Op transform(OpTable emptyPattern) {
            return row;
          }
        },
        new ExprTransformCopy() {
          @Override
          public Expr transform(ExprVar variable) {
            Node value = values.get(variable.asVar());
            return value == null ? variable : NodeValue.makeNode(value);
          }
        },
        algebra);
  }
}
