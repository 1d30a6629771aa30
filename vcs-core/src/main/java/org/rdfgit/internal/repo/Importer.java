package org.rdfgit.internal.repo;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.Import;
import org.rdfgit.Signature;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.Index;
import org.rdfgit.internal.git.ObjectBatch;
import org.rdfgit.internal.git.PendingTags;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.git.Tree;
import org.rdfgit.internal.imports.Checkpoint;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.term.Iris;

/**
 * Makes a run of commits from dumps and patches, and moves the branch once, at the end. On the way
 * it leaves checkpoints, from which a run that was stopped can go on.
 */
final class Importer {
  private static final String TASK = "Importing versions";
  private static final long LARGE_FILE_BYTES = 8 << 20;

  private final Session session;
  private final Repository git;
  private final List<Import> imports;
  private final boolean resume;
  private final List<List<Document>> documents = new ArrayList<>();

  /** Finds every input, and takes in the streams, so that {@link #run} can be repeated. */
  Importer(Session session, List<Import> imports, boolean resume) throws IOException {
    this.session = session;
    this.imports = imports;
    this.resume = resume;
    git = session.git();
    for (Import version : imports) {
      List<Document> found = InputFiles.documents(version, session.scratch());
      documents.add(
          size(version) > LARGE_FILE_BYTES
              ? List.of(found.get(0).reporting(session.listener(), size(version)))
              : found);
    }
  }

  private static long size(Import version) {
    return version
        .file()
        .filter(Files::isRegularFile)
        .map(file -> file.toFile().length())
        .orElse(0L);
  }

  List<Commit> run() throws IOException {
    new RepositoryState(git).requireNone();
    List<NewCommit> commits = imports.stream().map(this::describe).toList();
    Optional<RevCommit> head = session.graph().head();
    ObjectId headId = head.map(RevCommit::copy).orElseGet(ObjectId::zeroId);
    Checkpoint start =
        (resume ? Checkpoint.read(git, headId, imports) : Optional.<Checkpoint>empty())
            .orElseGet(() -> Checkpoint.of(headId, 0, headId, List.of()));
    if (start.landed() == imports.size()) {
      return List.of();
    }
    Map<String, Integer> tags = tags(start.landed());
    if (!resume) {
      Checkpoint.forget(git);
    }
    List<RevCommit> made = new ArrayList<>();
    if (start.done() > start.landed()) {
      List<RevCommit> line = session.graph().line(session.graph().parse(start.tip()));
      made.addAll(line.subList(line.size() - start.done() + start.landed(), line.size()));
      Bulk.index(session, made);
    }
    commitRest(start, head, commits, made);
    RevCommit tip = made.get(made.size() - 1);
    if (imports.size() > 1) {
      Checkpoint.of(headId, start.landed(), tip, imports).save(git);
    }
    Map<String, ObjectId> tagged = new TreeMap<>();
    tags.forEach((name, position) -> tagged.put(name, made.get(position - start.landed())));
    PendingTags coming = new PendingTags(git);
    coming.note(tip, tagged);
    new Landing(session).advance(head, tip, "import: " + commits.get(commits.size() - 1).subject());
    coming.settle(session.refs());
    session.listener().progress(TASK, imports.size(), imports.size());
    session.tellAfterwards("post-commit");
    return made.stream().map(session.graph()::describe).toList();
  }

  private void commitRest(
      Checkpoint start, Optional<RevCommit> head, List<NewCommit> commits, List<RevCommit> made)
      throws IOException {
    long interval =
        TimeUnit.SECONDS.toNanos(git.getConfig().getInt("rdfgit", "import", "checkpoint", 10));
    long due = System.nanoTime() + interval;
    Map<RevCommit, String> tagged = new HashMap<>();
    IntStream.range(0, made.size())
        .forEach(
            i ->
                imports
                    .get(start.landed() + i)
                    .tag()
                    .ifPresent(tag -> tagged.put(made.get(i), tag)));
    try (ObjectBatch objects =
        new ObjectBatch(git, imports.size() > 1 || size(imports.get(0)) > LARGE_FILE_BYTES)) {
      CommitGraph graph = new CommitGraph(git, objects.reader(), session.listener());
      try (Bulk bulk = new Bulk(session, graph)) {
        Optional<RevCommit> tip =
            made.isEmpty() ? head.map(graph::parse) : Optional.of(graph.parse(start.tip()));
        Tree headTree = graph.tree(head.map(graph::parse));
        for (int i = start.done(); i < imports.size(); i++) {
          session.listener().progress(TASK, i, imports.size());
          Dataset next = read(i, bulk.indexer(), tip);
          if (i == start.done() || i == imports.size() - 1) {
            new Landing(session).requireNothingInTheWay(headTree, next.source().tree(), graph);
          }
          Examinee examinee = new Examinee(session, bulk.indexer(), next, tip.stream().toList());
          examinee.comingTags = tagged;
          new Gate(session).require(examinee);
          RevCommit commit =
              graph.parse(
                  commits
                      .get(i)
                      .save(next.source().tree(), tip.stream().toList(), objects.inserter()));
          bulk.indexer().record(commit, next);
          tip = Optional.of(commit);
          made.add(commit);
          imports.get(i).tag().ifPresent(tag -> tagged.put(commit, tag));
          if (imports.size() > 1 && System.nanoTime() - due >= 0) {
            objects.flush();
            Checkpoint.of(start.head(), start.landed(), commit, imports.subList(0, i + 1))
                .save(git);
            due = System.nanoTime() + interval;
          }
          bulk.relieve();
        }
        // The archive is keyed by commit id, so a failure after this leaves nothing that is found.
        bulk.finish();
      }
      objects.flush();
    }
  }

  private Dataset read(int position, Indexer indexer, Optional<RevCommit> tip) throws IOException {
    Dataset dataset = indexer.dataset(tip);
    if (position == 0) {
      dataset = Setup.withSettings(session, indexer, dataset);
      dataset.metadata().warnOfUnreadable(session.listener());
    }
    return new ImportReader(indexer, session.listener())
        .apply(imports.get(position), documents.get(position), dataset);
  }

  private NewCommit describe(Import version) {
    version.into().ifPresent(graph -> Iris.requireAbsolute(graph, "the graph"));
    CommitDetails details = version.details();
    Signature author = session.people().author(details, Optional.empty());
    Signature committer = session.people().committer().orElse(author);
    String name = version.name().substring(version.name().lastIndexOf(File.separatorChar) + 1);
    return NewCommit.of(
        details,
        details.message().orElse("Import " + name),
        author,
        People.at(committer, details.date().orElse(committer.time())));
  }

  /** Returns, for the full name of each tag from some import on, which import has it. */
  private Map<String, Integer> tags(int from) throws IOException {
    Map<String, Integer> tags = new TreeMap<>();
    for (int i = from; i < imports.size(); i++) {
      Optional<String> tag = imports.get(i).tag();
      if (tag.isPresent()
          && tags.put(session.refs().freeName(Constants.R_TAGS, tag.get()), i) != null) {
        throw Errors.badInput("two versions have the tag '" + tag.get() + "'");
      }
    }
    for (String name : tags.keySet()) {
      if (Index.foldersAbove(name).stream().anyMatch(tags::containsKey)) {
        throw Errors.badInput(
            "the tag '"
                + Repository.shortenRefName(name)
                + "' cannot stand beside a tag named like its folder");
      }
    }
    return tags;
  }
}
