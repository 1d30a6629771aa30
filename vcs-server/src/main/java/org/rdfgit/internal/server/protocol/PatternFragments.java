package org.rdfgit.internal.server.protocol;

import static org.apache.jena.graph.NodeFactory.createURI;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDF;
import org.rdfgit.Change;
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
  private Node controlGraph = Quad.defaultGraphIRI;

  private PatternFragments(RequestContext context) {
    this.context = context;
    exchange = context.exchange();
    terms = new HydraTerms(exchange.origin());
  }

  public static void answer(RequestContext context) {
    new PatternFragments(context).send();
  }

  private void send() {
    Optional<String> asked = exchange.text("versionType");
    boolean hasStart = exchange.text("versionStart").isPresent();
    String type = asked.orElse(hasStart ? "DeltaMaterialized" : "VersionMaterialized");
    List<String> offers = new ArrayList<>(RdfResponse.FOR_DATASETS);
    if (type.equals("VersionMaterialized")) {
      offers.addAll(RdfResponse.FOR_GRAPHS);
    }
    RdfResponse response = new RdfResponse(context, offers);
    Optional<String> version = exchange.text("version").or(() -> exchange.text("versionEnd"));
    Optional<Commit> commit = version.map(context::resolve).or(context::commitIfAny);
    commit.ifPresent(context::tag);
    long count = collect(type, commit.map(Commit::id));
    boolean hasOboId =
        POSITIONS.stream()
            .flatMap(name -> exchange.text(name).stream())
            .anyMatch(UserInput::isOboId);
    // Packing moves rows between pages, and OBO ids are looked up in the commit of the path.
    if (count > PAGE_SIZE || (hasOboId && version.isPresent())) {
      exchange.dependsOnMoreThanItsTag();
    }
    addControls(response.syntax.holdsGraphs(), commit.map(Commit::id), count);
    response.send(rows.iterator(), Map.of("hydra", HYDRA, "void", VOID));
  }

  private long collect(String type, Optional<String> commit) {
    List<Node> given =
        POSITIONS.stream()
            .map(name -> exchange.parameter(name).orElse(""))
            .map(text -> context.oboId(text).orElseGet(() -> terms.read(text)))
            .toList();
    Node graph = exchange.text("graph").map(NodeFactory::createURI).orElse(Quad.defaultGraphIRI);
    Quad pattern = Quad.create(graph, given.get(0), given.get(1), given.get(2));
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
        String start = context.resolveOther(exchange.required("versionStart")).id();
        String range = start + ".." + id.get();
        Node added = createURI("added:" + range);
        Node removed = createURI("removed:" + range);
        Matches<Change> changes = context.git().diff(start, id.get()).find(pattern);
        yield page(changes, row -> terms.shown(row.added() ? added : removed, row.quad()));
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
    return createURI(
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
    Node page = createURI(exchange.url());
    Node dataset = createURI(base + "#dataset");
    if (ownGraph) {
      controlGraph = createURI(exchange.url() + "#metadata");
      addControl(controlGraph, FOAF.NS + "primaryTopic", dataset);
    }
    addControl(dataset, RDF.uri + "type", createURI(VOID + "Dataset"));
    addControl(dataset, RDF.uri + "type", createURI(HYDRA + "Collection"));
    addControl(dataset, VOID + "subset", page);
    addSearchForm(dataset, base);
    addControl(page, RDF.uri + "type", createURI(HYDRA + "PartialCollectionView"));
    addControl(page, DCTerms.NS + "source", dataset);
    addControl(page, VOID + "triples", NodeValue.makeInteger(count).asNode());
    addControl(page, HYDRA + "itemsPerPage", NodeValue.makeInteger(PAGE_SIZE).asNode());
    addControl(page, HYDRA + "totalItems", NodeValue.makeInteger(count).asNode());
    LongFunction<Node> link = number -> createURI(base + exchange.queryWith("page", number));
    addControl(page, HYDRA + "first", link.apply(1));
    if (more) {
      addControl(page, HYDRA + "next", link.apply(exchange.page() + 1));
    }
    if (exchange.page() > 1) {
      addControl(page, HYDRA + "previous", link.apply(exchange.page() - 1));
    }
  }

  private void addSearchForm(Node dataset, String base) {
    StringJoiner kept = new StringJoiner("&", "?", "{&").setEmptyValue("{?");
    for (String name : List.of("graph", "versionType", "versionStart")) {
      exchange.text(name).ifPresent(value -> kept.add(name + '=' + Urls.encode(value)));
    }
    String template = base + kept + String.join(",", POSITIONS) + '}';
    Node search = NodeFactory.createBlankNode("search");
    addControl(dataset, HYDRA + "search", search);
    addControl(search, HYDRA + "template", NodeFactory.createLiteralString(template));
    addControl(
        search, HYDRA + "variableRepresentation", createURI(HYDRA + "ExplicitRepresentation"));
    for (String position : POSITIONS) {
      Node mapping = NodeFactory.createBlankNode(position);
      addControl(search, HYDRA + "mapping", mapping);
      addControl(mapping, HYDRA + "variable", NodeFactory.createLiteralString(position));
      addControl(mapping, HYDRA + "property", createURI(RDF.uri + position));
    }
  }

  private void addControl(Node subject, String property, Node object) {
    rows.add(Quad.create(controlGraph, subject, createURI(property), object));
  }
}
