package org.rdfgit.internal.ops.ingest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.rdfgit.Commit;
import org.rdfgit.Import;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.RefWriter;
import org.rdfgit.internal.git.RepositoryState;
import org.rdfgit.internal.indexing.ArchiveManager;
import org.rdfgit.internal.indexing.BatchIndexer;
import org.rdfgit.internal.indexing.Indexer;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.transaction.NewCommit;
import org.rdfgit.internal.transaction.Transaction;
import org.rdfgit.internal.transaction.Transactions;

/**
 * Makes a run of commits from dumps and patches, and moves the branch once, at the end. On the way
 * it leaves checkpoints, from which a run that was stopped can go on.
 */
public final class ImportOperation {
  private static final String TASK = "Importing versions";
  private static final long LARGE_FILE_BYTES = 8 << 20;

  private final ArchiveManager archives;
  private final Transactions transactions;
  private final RefWriter refs;
  private final Repository git;
  private final List<Import> imports;
  private final FolderFilter folders;
  private final List<List<Document>> documents = new ArrayList<>();

  /** Finds every input, and takes in the streams, so that {@link #run} can be repeated. */
  public ImportOperation(
      ArchiveManager archives, Transactions transactions, RefWriter refs, List<Import> imports)
      throws IOException {
    this.archives = archives;
    this.transactions = transactions;
    this.refs = refs;
    this.imports = imports;
    git = archives.graph().repository();
    folders = FolderFilter.of(archives);
    for (Import version : imports) {
      List<Document> found =
          InputFiles.documents(version, folders, new Scratch(git.getDirectory().toPath()));
      documents.add(
          size(version) > LARGE_FILE_BYTES
              ? List.of(found.get(0).reporting(archives.listener(), size(version)))
              : found);
    }
  }

  private static long size(Import version) {
    Optional<Path> file = version.file().filter(Files::isRegularFile);
    return file.isPresent() ? file.get().toFile().length() : 0;
  }

  public List<Commit> run(boolean resume) throws IOException {
    new RepositoryState(git).requireNone();
    List<NewCommit> commits =
        imports.stream().map(version -> ImportCommits.describe(version, transactions)).toList();
    CommitGraph graph = archives.graph();
    ObjectId head = graph.head().map(RevCommit::copy).orElseGet(ObjectId::zeroId);
    Checkpoint start =
        (resume ? Checkpoint.read(git, head, imports) : Optional.<Checkpoint>empty())
            .orElseGet(() -> Checkpoint.of(head, 0, head, List.of()));
    if (start.onBranch() == imports.size()) {
      return List.of();
    }
    ImportCommits.requireFreeTags(imports.subList(start.onBranch(), imports.size()), refs);
    if (!resume) {
      Checkpoint.forget(git);
    }
    List<RevCommit> made = List.of();
    if (start.done() > start.onBranch()) {
      List<RevCommit> line = graph.line(graph.parse(start.tip()));
      made = line.subList(line.size() - start.done() + start.onBranch(), line.size());
      BatchIndexer.index(archives, made, true);
    }
    try (Transaction transaction =
        transactions.beginBatch(imports.size() > 1 || size(imports.get(0)) > LARGE_FILE_BYTES)) {
      for (int i = 0; i < made.size(); i++) {
        transaction.resume(made.get(i));
        imports.get(start.onBranch() + i).tag().ifPresent(transaction::tag);
      }
      commitRest(transaction, start, commits);
      transaction.finishAs("import");
      archives.listener().progress(TASK, imports.size(), imports.size());
      return transaction.commits();
    }
  }

  private void commitRest(Transaction transaction, Checkpoint start, List<NewCommit> commits)
      throws IOException {
    long interval =
        TimeUnit.SECONDS.toNanos(git.getConfig().getInt("rdfgit", "import", "checkpoint", 10));
    long due = System.nanoTime() + interval;
    for (int i = start.done(); i < imports.size(); i++) {
      archives.listener().progress(TASK, i, imports.size());
      boolean last = i == imports.size() - 1;
      Dataset base = transaction.dataset();
      Indexer indexer = transaction.indexer();
      Dataset configured = i == 0 ? InitialSettings.addTo(base, indexer) : base;
      Dataset next =
          new ImportReader(indexer, folders).apply(imports.get(i), documents.get(i), configured);
      if (i == start.done() || last) {
        transaction.requireNothingInTheWay(next.source().tree());
      }
      RevCommit commit = transaction.commit(commits.get(i), next);
      imports.get(i).tag().ifPresent(transaction::tag);
      if (imports.size() > 1 && (last || System.nanoTime() - due >= 0)) {
        transaction.flush();
        Checkpoint.of(start.head(), start.onBranch(), commit, imports.subList(0, i + 1)).save(git);
        due = System.nanoTime() + interval;
      }
    }
  }
}
