package org.rdfgit.internal.sparql;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.function.FunctionFactory;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.service.ServiceExecutorRegistry;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.term.Prefixes;

/** Parses and prepares SPARQL queries. */
public final class Queries {
  private static final Pattern POSITION =
      Pattern.compile("(?i)(?:\\s*at )?line (\\d+), column (\\d+)[.:]?\\s*");
  private static final Pattern ENCOUNTERED =
      Pattern.compile("Encountered \"(?: .*? \"(.*) \"|(<EOF>))\"");

  private Queries() {}

  /** Parses a query in which the given prefixes are already declared. */
  public static Query parse(String name, String text, String base, Prefixes prefixes) {
    JenaSystem.init();
    Query query = new Query();
    query.getPrefixMapping().setNsPrefixes(prefixes.asMap());
    try {
      return QueryFactory.parse(
          query,
          text.startsWith("\uFEFF") ? text.substring(1) : text,
          base,
          org.apache.jena.query.Syntax.syntaxSPARQL_12);
    } catch (org.apache.jena.shared.JenaException e) {
      throw Errors.causedBy(
          e, syntaxError(name, Errors.describe(e).lines().findFirst().orElse("")));
    }
  }

  /** The position in the message is the offending token's; the exception has the one before. */
  private static RdfGitException syntaxError(String name, String message) {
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
              ? "the query ends too early"
              : "'" + token.group(1) + "' is not expected here");
    }
    return Errors.badInput(place, position.replaceFirst(" ").strip());
  }

  /**
   * Prepares a query that sees the given statements and nothing else.
   *
   * @param guard wraps every cursor that the query reads
   */
  public static QueryExec prepare(
      Query query,
      QuadSource quads,
      boolean union,
      NodeCodec codec,
      UnaryOperator<Cursor<Quad>> guard) {
    org.apache.jena.sparql.util.Context context = ARQ.getContext().copy();
    // In standard SPARQL rdfs:member and its like are ordinary predicates.
    context.set(ARQ.enablePropertyFunctions, false);
    context.set(ARQ.propertyFunctions, false);
    ServiceExecutorRegistry.set(
        context,
        new ServiceExecutorRegistry()
            .add(
                (service, original, binding, execution) -> {
                  throw Errors.badInput(
                      "SERVICE is not allowed: a query reads this repository alone");
                }));
    FunctionRegistry.set(context, new RegisteredFunctions());
    return QueryExec.dataset(new ArchiveDataset(quads, union, codec, guard))
        .query(query)
        .context(context)
        .build();
  }

  /** ARQ would load any class that a query names with a {@code java:} IRI. */
  private static final class RegisteredFunctions extends FunctionRegistry {
    @Override
    public @Nullable FunctionFactory get(String iri) {
      return iri.startsWith("java:") ? null : FunctionRegistry.get().get(iri);
    }
  }
}
