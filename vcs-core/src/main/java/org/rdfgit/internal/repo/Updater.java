package org.rdfgit.internal.repo;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.update.UpdateRequest;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.ErrorCode;
import org.rdfgit.QueryOptions;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.sparql.Queries;
import org.rdfgit.internal.sparql.Updates;
import org.rdfgit.internal.term.Prefixes;

/** Commits the effect of a SPARQL Update. */
final class Updater {
  private Updater() {}

  static Commit run(Session session, String text, CommitDetails details, QueryOptions options)
      throws IOException {
    if (options.history()) {
      throw Errors.badInput(
          "an update cannot range over history", "Name each commit, as in GRAPH <version:v1.0>.");
    }
    new RepositoryState(session.git()).requireNone();
    NewCommit description =
        session.people().describe(details, details.message().orElse(""), Optional.empty());
    Optional<RevCommit> head = session.graph().head();
    Indexer indexer = session.indexer();
    Dataset base = Setup.withSettings(session, indexer, indexer.dataset(head));
    base.metadata().warnOfUnreadable(session.listener());
    Prefixes known = base.metadata().prefixes();
    UpdateRequest request =
        Queries.parseUpdate(options.name(), text, base.source().settings().base(), known);
    Changeset changes =
        new Updates(indexer.archive(), base, options, GitCatalog.graphs(session)).run(request);
    if (changes.isEmpty()) {
      throw Errors.of(ErrorCode.NO_EFFECT, "nothing to commit: the update changes no statement");
    }
    Map<String, String> declared = new HashMap<>(request.getPrefixMapping().getNsPrefixMap());
    declared
        .keySet()
        .removeIf(
            prefix ->
                !Pattern.compile("(?i)prefix\\s+" + Pattern.quote(prefix) + ':')
                    .matcher(text)
                    .find());
    Dataset next = indexer.apply(base, changes, known.orElse(new Prefixes(declared)), List.of());
    new Gate(session).require(next, head.stream().toList());
    Landing landing = new Landing(session);
    RevCommit commit = landing.store(description, next, head.stream().toList());
    landing.advance(head, commit, "update: " + description.subject());
    session.tellAfterwards("post-commit");
    return session.graph().describe(commit);
  }
}
