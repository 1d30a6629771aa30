package org.rdfgit.internal.repo;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Graph;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevTag;
import org.rdfgit.LogOptions;
import org.rdfgit.Refs;
import org.rdfgit.internal.archive.NodeCodec;
import org.rdfgit.internal.base.LruCache;
import org.rdfgit.internal.base.RevisionRange;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.LogWalk;
import org.rdfgit.internal.git.Signatures;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSource;
import org.rdfgit.internal.sparql.Catalog;
import org.rdfgit.internal.sparql.Provenance;
import org.rdfgit.internal.sparql.SpecialGraphs;

/** Finds the versions, changesets and records that a query names, in one archive. */
final class GitCatalog implements Catalog {
  private final Session session;
  private final Indexer indexer;
  private final LruCache<String, Changeset> recent = new LruCache<>(4);

  private GitCatalog(Session session, Indexer indexer) {
    this.session = session;
    this.indexer = indexer;
  }

  /** Returns the special graphs, under the ids that the session's archive has now. */
  static SpecialGraphs graphs(Session session) {
    return new SpecialGraphs(
        new GitCatalog(session, session.indexer()),
        session.codec(),
        session.archive().scratch(),
        session);
  }

  /** Returns them under the ids of an indexer, which may be a batch's. */
  static SpecialGraphs graphs(Session session, Indexer indexer) {
    return new SpecialGraphs(
        new GitCatalog(session, indexer),
        new NodeCodec(indexer.archive().dictionary()),
        indexer.archive().scratch(),
        session);
  }

  @Override
  public QuadSource version(String revision) {
    Dataset dataset = dataset(revision);
    dataset.metadata().unreadable().forEach(file -> session.listener().warning(file.warning()));
    return dataset.quads();
  }

  private Dataset dataset(String revision) {
    return indexer.dataset(session.graph().resolveOrPosition(revision));
  }

  @Override
  public Changeset changes(String range) {
    return recent.get(
        range,
        unused -> {
          CommitGraph graph = session.graph();
          Optional<RevisionRange> ends = RevisionRange.parse(range);
          RevCommit to = graph.resolveOrPosition(ends.map(RevisionRange::to).orElse(range));
          Optional<RevCommit> from =
              ends.isEmpty()
                  ? graph.firstParent(to)
                  : Optional.of(graph.resolveOrPosition(ends.get().from()));
          if (ends.filter(RevisionRange::symmetric).isPresent()) {
            from =
                from.flatMap(
                    other -> Uncheck.get(() -> graph.mergeBases(other, to)).stream().findFirst());
          }
          return indexer.dataset(from).changesTo(indexer.dataset(to), indexer.archive());
        });
  }

  @Override
  public Graph provenance() {
    return Uncheck.get(() -> provenance(session, new LogOptions().all(true)));
  }

  static Graph provenance(Session session, LogOptions commits) throws IOException {
    org.apache.jena.sys.JenaSystem.init();
    Provenance records = new Provenance();
    LogWalk.walk(session.graph(), commits)
        .map(session.graph()::describe)
        .forEach(records::addCommit);
    GitRefs refs = new GitRefs(session);
    Stream.concat(refs.branches().stream(), refs.remoteBranches().stream())
        .forEach(records::addBranch);
    for (Refs.Named tag : refs.tags()) {
      Ref ref = session.git().exactRef(Constants.R_TAGS + tag.name());
      PersonIdent tagger =
          tag.message() == null || ref == null
              ? null
              : RevTag.parse(session.graph().reader().open(ref.getObjectId()).getBytes())
                  .getTaggerIdent();
      records.addTag(tag, Optional.ofNullable(tagger).map(Signatures::fromGit));
    }
    return records.graph();
  }
}
