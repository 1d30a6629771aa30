package org.rdfgit.internal.server.http;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Commit;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.Version;
import org.rdfgit.internal.frontend.UserErrors;
import org.rdfgit.internal.frontend.UserInput;

/** A request, with the repository and the commit that it is about. The commit is read once. */
public final class RequestContext {
  private final Exchange exchange;
  private final OpenRepository repository;
  private final Optional<String> revision;
  private final Duration timeout;
  private final long start = System.nanoTime();
  private @Nullable Commit commit;
  private boolean resolved;

  public RequestContext(
      Exchange exchange, OpenRepository repository, Optional<String> revision, Duration timeout) {
    this.exchange = exchange;
    this.repository = repository;
    this.revision = revision;
    this.timeout = timeout;
  }

  public Exchange exchange() {
    return exchange;
  }

  public RdfGit git() {
    return repository.git();
  }

  /** Returns the revision of the path, as it was written. */
  public Optional<String> revision() {
    return revision;
  }

  /** Returns the path of another endpoint at the same revision. */
  public String path(String endpoint) {
    return Urls.at(revision, endpoint);
  }

  public Commit resolve(String name) {
    try {
      return git().resolve(name);
    } catch (RdfGitException e) {
      throw e.kind() == RdfGitException.Kind.BAD_INPUT
          ? new HttpError(404, UserErrors.describe(e))
          : e;
    }
  }

  /** Returns the commit, unless the current branch has none yet. */
  public Optional<Commit> commitIfAny() {
    if (!resolved) {
      commit = revision.map(this::resolve).or(git()::head).orElse(null);
      resolved = true;
    }
    return Optional.ofNullable(commit);
  }

  public Commit commit() {
    return commitIfAny().orElseThrow(() -> new HttpError(404, "this branch has no commits yet"));
  }

  /** Returns the dataset, which is empty before the first commit. */
  public Version version() {
    return commitIfAny().map(repository::at).orElseGet(git()::emptyVersion);
  }

  /** Returns the IRI or blank node that the parameter {@code iri} names. */
  public Node resource() {
    String name = exchange.required("iri");
    return name.startsWith("_:")
        ? NodeFactory.createBlankNode(name.substring(2))
        : oboId(name).orElseGet(() -> UserInput.iri(name, "the resource"));
  }

  /** Returns what a parameter names if it is an OBO id, and not itself an IRI of the dataset. */
  public Optional<Node> oboId(String text) {
    if (!UserInput.isOboId(text)) {
      return Optional.empty();
    }
    Version version = version();
    Node iri = NodeFactory.createURI(text);
    boolean isUsed =
        Stream.of(
                Quad.create(Node.ANY, iri, Node.ANY, Node.ANY),
                Quad.create(Node.ANY, Node.ANY, iri, Node.ANY),
                Quad.create(Node.ANY, Node.ANY, Node.ANY, iri))
            .anyMatch(pattern -> version.find(pattern).stream().findAny().isPresent());
    return isUsed ? Optional.empty() : Optional.of(version.term(text));
  }

  /** Sets the ETag, and refuses a request whose {@code If-Match} names other commits. */
  public void tag() {
    commitIfAny().ifPresent(this::tag);
    if (exchange.header("If-Match").isPresent() && !isListed("If-Match")) {
      throw new HttpError(412, "the branch is no longer at the expected commit");
    }
  }

  public void tag(Commit tagged) {
    exchange.set("ETag", '"' + tagged.id() + '"');
  }

  /** Tells whether a header has the commit's ETag, or {@code *}. */
  public boolean isListed(String header) {
    List<String> tags =
        Stream.of(exchange.header(header).orElse("").split(",", -1))
            .map(String::strip)
            .map(tag -> header.equals("If-Match") ? tag : tag.replaceFirst("^W/", ""))
            .toList();
    return commitIfAny()
        .filter(own -> tags.contains("*") || tags.contains('"' + own.id() + '"'))
        .isPresent();
  }

  /** Returns the options of a query that reaches neither the network nor the disk. */
  public QueryOptions queryOptions() {
    QueryOptions options =
        new QueryOptions()
            .timeout(timeout)
            .union(exchange.flag("union"))
            .history(exchange.flag("history"))
            .tags(exchange.flag("tags"));
    exchange.text("range").ifPresent(options::range);
    return options;
  }

  /** Ends a request that has run for too long. */
  public void checkTimeLimit() {
    if (System.nanoTime() - start > timeout.toNanos()) {
      throw new HttpError(503, "the time limit has passed");
    }
  }

  /** Takes in the request's body, so that a slow sender holds no lock. */
  public IOSupplier<InputStream> body() throws IOException {
    return UserInput.spool(exchange.requestBody(), git().gitDirectory());
  }
}
