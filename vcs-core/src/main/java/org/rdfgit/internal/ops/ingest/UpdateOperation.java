package org.rdfgit.internal.ops.ingest;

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
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.naming.PrefixChoice;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.sparql.Queries;
import org.rdfgit.internal.sparql.SpecialGraphs;
import org.rdfgit.internal.sparql.Updates;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.transaction.CommitKind;
import org.rdfgit.internal.transaction.NewCommit;
import org.rdfgit.internal.transaction.Transaction;
import org.rdfgit.internal.transaction.Transactions;

/** Commits the effect of a SPARQL Update. */
public record UpdateOperation(ArchiveManager archives, Transactions transactions) {

  public Commit run(String text, CommitDetails details, QueryOptions options) throws IOException {
    if (options.history()) {
      throw Errors.badInput(
          "an update cannot range over history", "Name each commit, as in GRAPH <version:v1.0>.");
    }
    new RepositoryState(archives.graph().repository()).requireNone();
    NewCommit description =
        transactions.describe(details, details.message().orElse(""), Optional.empty());
    try (Transaction transaction = transactions.begin(CommitKind.CHANGESET)) {
      Dataset base = InitialSettings.addTo(transaction.dataset(), archives.indexer());
      RevCommit commit = transaction.commit(description, apply(text, options, base));
      transaction.finishAs("update");
      return archives.graph().describe(commit);
    }
  }

  private Dataset apply(String text, QueryOptions options, Dataset base) {
    Indexer indexer = archives.indexer();
    Prefixes known = base.metadata().prefixes();
    UpdateRequest request =
        Queries.parseUpdate(
            options.name(), text, base.source().settings().base(), PrefixChoice.of(base, indexer));
    Changeset changes =
        new Updates(indexer.archive(), base, options, new SpecialGraphs(indexer, archives))
            .run(request);
    if (changes.isEmpty()) {
      throw Errors.of(ErrorCode.NO_EFFECT, "nothing to commit: the update changes no statement");
    }
    Map<String, String> declared = new HashMap<>(request.getPrefixMapping().getNsPrefixMap());
    declared.keySet().removeIf(prefix -> !declares(text, prefix));
    return indexer.apply(base, changes, known.orElse(new Prefixes(declared)), List.of());
  }

  private static boolean declares(String text, String prefix) {
    return Pattern.compile("(?i)prefix\\s+" + Pattern.quote(prefix) + ':').matcher(text).find();
  }
}
