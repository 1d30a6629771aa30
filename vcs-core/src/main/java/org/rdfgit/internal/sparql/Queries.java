package org.rdfgit.internal.sparql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.core.DatasetGraphZero;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecBuilder;
import org.apache.jena.sparql.expr.ExprVisitorBase;
import org.apache.jena.sparql.function.FunctionFactory;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.service.ServiceExecutorRegistry;
import org.apache.jena.sparql.service.single.ServiceExecutor;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.update.UpdateFactory;
import org.apache.jena.update.UpdateRequest;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.Place;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.VersionSet;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.LruCache;
import org.rdfgit.internal.indexing.CommitSeries;
import org.rdfgit.internal.naming.PrefixChoice;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.sparql.arq.ArqWorkarounds;
import org.rdfgit.internal.term.Prefixes;

/** Parses and prepares SPARQL queries. */
public final class Queries {
  private static final Pattern POSITION =
      Pattern.compile("(?i)(?:\\s*at )?line (\\d+), column (\\d+)[.:]?\\s*");
  private static final Pattern ENCOUNTERED =
      Pattern.compile("Encountered \"(?: .*? \"(.*) \"|(<EOF>))\"");

  private Queries() {}

  private static Map<String, String> declared(Prefixes prefixes) {
    Map<String, String> all = prefixes.namespacesWithCommon();
    Provenance.PREFIXES.forEach(all::putIfAbsent);
    return all;
  }

  private static String withoutBom(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Parses an update, as {@link #parse} does a query. */
  public static UpdateRequest parseUpdate(
      String name, String text, String base, PrefixChoice prefixes) {
    PrefixUse use = new PrefixUse(prefixes);
    UpdateRequest request = parseUpdate(name, text, base, prefixes.usual(), use);
    Prefixes chosen = prefixes.forWriting(use.openNames());
    return chosen.asMap().equals(prefixes.usual().asMap())
        ? request
        : parseUpdate(name, text, base, chosen, use);
  }

  private static UpdateRequest parseUpdate(
      String name, String text, String base, Prefixes prefixes, PrefixUse use) {
    JenaSystem.init();
    UpdateRequest request =
        new UpdateRequest() {
          @Override
          public void setPrefix(String prefix, String namespace) {
            use.declare(prefix);
            super.setPrefix(prefix, namespace);
          }

          @Override
          public @Nullable String expandPrefixedName(String name) {
            return use.expand(name, super.expandPrefixedName(name));
          }
        };
    request.getPrefixMapping().setNsPrefixes(declared(prefixes));
    try {
      UpdateFactory.parse(request, withoutBom(text), base, Syntax.syntaxSPARQL_12);
      return request;
    } catch (JenaException e) {
      throw Errors.causedBy(e, syntaxError(name, e));
    }
  }

  /**
   * Parses a query in which the given prefixes, and the common ones, are already declared, and OBO
   * ids work.
   */
  public static Query parse(String name, String text, String base, PrefixChoice prefixes) {
    PrefixUse use = new PrefixUse(prefixes);
    Query query = parse(name, text, base, prefixes.usual(), use);
    Prefixes chosen = prefixes.forReading(use.openNames());
    return chosen.asMap().equals(prefixes.usual().asMap())
        ? query
        : parse(name, text, base, chosen, use);
  }

  private static Query parse(
      String name, String text, String base, Prefixes prefixes, PrefixUse use) {
    JenaSystem.init();
    Query query =
        new Query() {
          @Override
          public void setPrefix(String prefix, String namespace) {
            use.declare(prefix);
            super.setPrefix(prefix, namespace);
          }

          @Override
          public @Nullable String expandPrefixedName(String name) {
            return use.expand(name, super.expandPrefixedName(name));
          }
        };
    query.getPrefixMapping().setNsPrefixes(declared(prefixes));
    try {
      return QueryFactory.parse(query, withoutBom(text), base, Syntax.syntaxSPARQL_12);
    } catch (JenaException e) {
      throw Errors.causedBy(e, syntaxError(name, e));
    }
  }

  /** The position in the message is the offending token's; the exception has the one before. */
  private static RdfGitException syntaxError(String name, RuntimeException cause) {
    if (cause.getCause() instanceof StackOverflowError) {
      return Errors.of(
          ErrorCode.QUERY_TOO_LARGE,
          new Place(name, 0, 0),
          "this is nested too deeply, or has too many statements, for the parser",
          "Bring much data in with an import.");
    }
    String message = Errors.describe(cause).lines().findFirst().orElse("");
    Matcher position = POSITION.matcher(message);
    Place place =
        position.find()
            ? new Place(name, Long.parseLong(position.group(1)), Long.parseLong(position.group(2)))
            : new Place(name, 0, 0);
    Matcher token = ENCOUNTERED.matcher(message);
    if (token.lookingAt()) {
      return Errors.badInput(
          place,
          token.group(1) == null
              ? "the text ends too early"
              : "'" + token.group(1) + "' is not expected here");
    }
    return Errors.badInput(place, position.replaceFirst(" ").strip());
  }

  /**
   * Prepares a query.
   *
   * @param history what {@code GRAPH ?v} ranges over, if not the named graphs
   */
  public static QueryExec prepare(
      Query query, ArchiveDataset dataset, Optional<HistoryScope> history, QueryOptions options) {
    if (!options.defaultGraphs().isEmpty() || !options.namedGraphs().isEmpty()) {
      query.getGraphURIs().clear();
      query.getNamedGraphURIs().clear();
      options.defaultGraphs().forEach(query::addGraphURI);
      options.namedGraphs().stream().distinct().forEach(query::addNamedGraphURI);
    }
    openNamedGraphs(query, dataset.special);
    QueryExecBuilder builder =
        QueryExec.dataset(dataset).query(query).context(context(dataset.special, history, options));
    options.timeout().ifPresent(limit -> builder.timeout(limit.toMillis(), TimeUnit.MILLISECONDS));
    return builder.build();
  }

  /** Returns the versions at which an ASK query is true. */
  public static VersionSet ask(
      Query query, CommitSeries series, SpecialGraphs special, QueryOptions options) {
    if (!query.isAskType() || query.hasDatasetDescription()) {
      throw Errors.badInput("this needs an ASK query without FROM");
    }
    openNamedGraphs(query, special);
    Context context = context(special, Optional.empty(), options);
    Context.setCurrentDateTime(context);
    ExecutionContext execution = ExecutionContext.create(DatasetGraphZero.create(), context);
    try {
      return new HistoryScope(
              series, options.union() ? IdPattern.ANY : IdQuad.DEFAULT_GRAPH, special)
          .ask(Algebra.optimize(Algebra.compile(query), context), execution);
    } catch (QueryException e) {
      throw failure(e);
    }
  }

  /** Reports an unknown revision now, even where no row would ever reach its graph. */
  private static void openNamedGraphs(Query query, SpecialGraphs special) {
    List<Node> names = new ArrayList<>();
    Stream.concat(query.getGraphURIs().stream(), query.getNamedGraphURIs().stream())
        .map(NodeFactory::createURI)
        .forEach(names::add);
    if (query.getQueryPattern() != null) {
      OpVisitorBase graphs =
          new OpVisitorBase() {
            @Override
            public void visit(OpGraph op) {
              names.add(op.getNode());
            }
          };
      Walker.walkSkipService(Algebra.compile(query), graphs, new ExprVisitorBase(), null, null);
    }
    names.stream().filter(SpecialGraphs::isSpecial).forEach(special::get);
  }

  static Context context(
      SpecialGraphs special, Optional<HistoryScope> history, QueryOptions options) {
    Context context = ARQ.getContext().copy();
    // In standard SPARQL rdfs:member and its like are ordinary predicates.
    context.set(ARQ.enablePropertyFunctions, false);
    context.set(ARQ.propertyFunctions, false);
    if (!options.allowRemote()) {
      ServiceExecutor refusal =
          (service, original, binding, execution) -> {
            throw Errors.of(
                ErrorCode.NETWORK_NOT_ALLOWED,
                "SERVICE is not allowed: a query reads this repository alone",
                "To let it reach the network over HTTP(S), allow remote access.");
          };
      ServiceExecutorRegistry.set(context, new ServiceExecutorRegistry().add(refusal));
    }
    FunctionRegistry.set(context, new RegisteredFunctions());
    Optional<TimeLimit> limit = options.timeout().map(TimeLimit::new);
    limit.ifPresent(time -> time.applyTo(context));
    context.set(
        ARQConstants.sysOptimizerFactory,
        ArqWorkarounds.around(InterruptibleFunctions.optimiser(limit)));
    LruCache<IdGraph, IdCompiler> compilers = IdOpExecutor.newCompilers();
    QC.setFactory(context, execution -> new IdOpExecutor(execution, special, history, compilers));
    return context;
  }

  /** Translates what ARQ throws while it runs a query or an update. */
  public static RdfGitException failure(RuntimeException cause) {
    return Errors.causedBy(
        cause,
        cause instanceof QueryCancelledException
            ? Errors.of(ErrorCode.TIME_LIMIT, "the time limit has passed")
            : Errors.badInput("the SPARQL cannot be run: " + Errors.describe(cause)));
  }

  /**
   * ARQ would load any class that a query names with a {@code java:} IRI, and can sleep and print.
   */
  private static final class RegisteredFunctions extends FunctionRegistry {
    @Override
    public @Nullable FunctionFactory get(String iri) {
      return iri.matches("java:.*|.*/ARQ/function.*(wait|print|context)")
          ? null
          : FunctionRegistry.get().get(iri);
    }
  }
}
