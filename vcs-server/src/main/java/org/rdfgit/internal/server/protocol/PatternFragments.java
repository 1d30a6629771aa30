package org.rdfgit.internal.server.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDF;
import org.rdfgit.Commit;
import org.rdfgit.Matches;
import org.rdfgit.Presence;
import org.rdfgit.internal.frontend.UserInput;
import org.rdfgit.internal.server.http.Exchange;
import org.rdfgit.internal.server.http.HttpError;
import org.rdfgit.internal.server.http.RequestContext;
import org.rdfgit.internal.server.http.Urls;

/** Triple Pattern Fragments at a commit (VM), between two (DM) and over history (V). */
public final class PatternFragments {
  private static final int PAGE_SIZE = 100;
  private static final String HYDRA = "http://www.w3.org/ns/hydra/core#";
  private static final String VOID = "http://rdfs.org/ns/void#";
  private static final List<String> POSITIONS = List.of("subject", "predicate", "object");

  private final RequestContext context;
  private final Exchange exchange;
  private final HydraTerms terms;
  private final List<Quad> rows = new ArrayList<>();
  private boolean more;

  private PatternFragments(RequestContext context) {
    this.context = context;
    exchange = context.exchange();
    terms = new HydraTerms(exchange.origin());
  }

  public static void answer(RequestContext context) {
    new PatternFragments(context).send();
  }

  private void send() {
    String type =
        exchange
            .text("versionType")
            .orElse(
                exchange.text("versionStart").isPresent()
                    ? "DeltaMaterialized"
                    : "VersionMaterialized");
    boolean plain = type.equals("VersionMaterialized");
    RdfResponse response =
        new RdfResponse(
            context,
            plain
                ? Stream.concat(RdfResponse.FOR_DATASETS.stream(), RdfResponse.FOR_GRAPHS.stream())
                    .toList()
                : RdfResponse.FOR_DATASETS);
    Optional<Commit> commit =
        exchange
            .text("version")
            .or(() -> exchange.text("versionEnd"))
            .map(context::resolve)
            .or(context::commitIfAny);
    commit.ifPresent(context::tag);
    long count = collect(type, commit.map(Commit::id));
    addControls(response.syntax.holdsGraphs(), commit.map(Commit::id), count);
    response.send(rows.iterator(), Map.of("hydra", HYDRA, "void", VOID));
  }

  private long collect(String type, Optional<String> commit) {
    List<Node> given =
        POSITIONS.stream().map(name -> terms.read(exchange.parameter(name).orElse(""))).toList();
    Quad pattern =
        Quad.create(
            exchange.text("graph").map(NodeFactory::createURI).orElse(Quad.defaultGraphIRI),
            given.get(0),
            given.get(1),
            given.get(2));
    if (UserInput.isSpecialGraph(pattern.getGraph())) {
      throw new HttpError(
          400, "'graph' names a graph of the dataset; versionType picks versions and changes");
    }
    Supplier<String> id = () -> commit.orElseGet(() -> context.commit().id());
    return switch (type) {
      case "VersionMaterialized" ->
          page(
              commit.map(context.git()::at).orElseGet(context::version).find(pattern),
              quad -> terms.shown(Quad.defaultGraphIRI, quad));
      case "DeltaMaterialized" -> {
        String start = context.resolve(exchange.required("versionStart")).id();
        yield page(
            context.git().diff(start, id.get()).find(pattern),
            change ->
                terms.shown(
                    NodeFactory.createURI(
                        (change.added() ? "added:" : "removed:") + start + ".." + id.get()),
                    change.quad()));
      }
      case "Version" ->
          page(
              context.git().history(id.get(), pattern),
              presence -> terms.shown(positions(presence), presence.quad()));
      default ->
          throw new HttpError(
              400, "versionType is VersionMaterialized, DeltaMaterialized or Version");
    };
  }

  private static Node positions(Presence presence) {
    return NodeFactory.createURI(
        presence.ranges().stream()
            .map(range -> range.first() + (range.last() > range.first() ? "-" + range.last() : ""))
            .collect(Collectors.joining(",", "rdfgit:positions:", "")));
  }

  /** Takes one page of matches, and returns how many there are in all. */
  private <T> long page(Matches<T> matches, Function<T, Quad> row) {
    matches.stream((exchange.page() - 1) * PAGE_SIZE)
        .limit(PAGE_SIZE + 1)
        .map(row)
        .forEach(rows::add);
    more = rows.size() > PAGE_SIZE;
    if (more) {
      rows.remove(PAGE_SIZE);
    }
    return more || rows.isEmpty()
        ? matches.count()
        : (exchange.page() - 1) * PAGE_SIZE + rows.size();
  }

  /** The links name the commit, so that a client sees one version while the branch moves. */
  private void addControls(boolean ownGraph, Optional<String> commit, long count) {
    String base = exchange.origin() + Urls.at(commit, "fragments");
    Node page = NodeFactory.createURI(exchange.url());
    Node graph =
        ownGraph ? NodeFactory.createURI(exchange.url() + "#metadata") : Quad.defaultGraphIRI;
    Node dataset = NodeFactory.createURI(base + "#dataset");
    BiFunction<Node, String, Consumer<Node>> say =
        (subject, property) ->
            object ->
                rows.add(Quad.create(graph, subject, NodeFactory.createURI(property), object));
    if (ownGraph) {
      say.apply(graph, FOAF.NS + "primaryTopic").accept(dataset);
    }
    Stream.of(VOID + "Dataset", HYDRA + "Collection")
        .map(NodeFactory::createURI)
        .forEach(say.apply(dataset, RDF.uri + "type"));
    say.apply(dataset, VOID + "subset").accept(page);
    Node search = NodeFactory.createBlankNode("search");
    say.apply(dataset, HYDRA + "search").accept(search);
    String kept =
        Stream.of("graph", "versionType", "versionStart")
            .flatMap(
                name -> exchange.text(name).map(value -> name + '=' + Urls.encode(value)).stream())
            .collect(Collectors.joining("&"));
    say.apply(search, HYDRA + "template")
        .accept(
            NodeFactory.createLiteralString(
                base
                    + (kept.isEmpty() ? "{?" : '?' + kept + "{&")
                    + String.join(",", POSITIONS)
                    + '}'));
    say.apply(search, HYDRA + "variableRepresentation")
        .accept(NodeFactory.createURI(HYDRA + "ExplicitRepresentation"));
    for (String position : POSITIONS) {
      Node mapping = NodeFactory.createBlankNode(position);
      say.apply(search, HYDRA + "mapping").accept(mapping);
      say.apply(mapping, HYDRA + "variable").accept(NodeFactory.createLiteralString(position));
      say.apply(mapping, HYDRA + "property").accept(NodeFactory.createURI(RDF.uri + position));
    }
    say.apply(page, RDF.uri + "type")
        .accept(NodeFactory.createURI(HYDRA + "PartialCollectionView"));
    say.apply(page, DCTerms.NS + "source").accept(dataset);
    new TreeMap<>(
            Map.of(
                VOID + "triples",
                count,
                HYDRA + "totalItems",
                count,
                HYDRA + "itemsPerPage",
                (long) PAGE_SIZE))
        .forEach(
            (property, number) ->
                say.apply(page, property).accept(NodeValue.makeInteger(number).asNode()));
    new TreeMap<>(
            Map.of(
                "first",
                1L,
                "previous",
                exchange.page() - 1,
                "next",
                more ? exchange.page() + 1 : 0))
        .forEach(
            (link, number) ->
                Optional.of(number)
                    .filter(unused -> number > 0)
                    .map(unused -> NodeFactory.createURI(base + exchange.queryWith("page", number)))
                    .ifPresent(say.apply(page, HYDRA + link)));
  }
}
