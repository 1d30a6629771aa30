package org.rdfgit.internal.spark;

import java.io.Serializable;
import java.net.URI;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.CommitGraph;
import org.rdfgit.internal.git.GitErrors;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.PlainStatements;
import org.rdfgit.internal.syntax.patch.PatchReader;
import org.rdfgit.internal.term.Statement;
import org.slf4j.LoggerFactory;

/**
 * Reads some patches on an executor. Each is read twice: first to see which of its rows count,
 * which is known only at its end, and then for those rows.
 *
 * @param unreadable takes a warning for each patch that counts as empty
 */
record PatchScan(
    String gitDirectory,
    Broadcast<SerializableConfiguration> hadoop,
    StatementFilter filter,
    CollectionAccumulator<String> unreadable)
    implements FlatMapFunction<List<PatchScan.Numbered>, KeyedRow> {

  /** A patch, and its number in the {@link Replay}. */
  record Numbered(int number, Patch patch) implements Serializable {}

  @Override
  public Iterator<KeyedRow> call(List<Numbered> patches) {
    return RowProducer.start(
        sink -> {
          try (OpenRepository git = OpenRepository.onExecutor(gitDirectory)) {
            GitErrors.TRANSLATOR.run(() -> patches.forEach(each -> read(each, git.graph(), sink)));
          }
        });
  }

  private void read(Numbered numbered, CommitGraph graph, Consumer<KeyedRow> sink) {
    Patch patch = numbered.patch();
    Document document = document(patch, graph);
    Transactions first = new Transactions();
    try {
      PatchReader.read(document, first);
    } catch (RdfGitException e) {
      UnreadableFile file =
          new UnreadableFile(
              patch.name(), ObjectId.zeroId(), Optional.empty(), Errors.requireBadFile(e));
      if (file.awaited().isPresent() || patch instanceof Patch.Staged) {
        throw e;
      }
      LoggerFactory.getLogger(PatchScan.class).warn("{}", file.warning());
      unreadable.add(file.warning());
      return;
    }
    PatchReader.read(document, new CountingRows(numbered.number(), first.aborted, filter, sink));
  }

  private Document document(Patch patch, CommitGraph graph) {
    if (patch instanceof Patch.Committed file) {
      RevCommit commit = graph.parse(ObjectId.fromString(file.commit()));
      Blob blob = graph.tree(Optional.of(commit)).get(file.name()).orElseThrow();
      // An executor only reads the repository, so it fetches nothing for Git LFS.
      return new Document(file.name(), blob.content(file.name(), false));
    }
    Path path = new Path(URI.create(patch.identity()));
    return new Document(
        patch.name(), () -> Tasks.fileSystem(path, hadoop.value().value()).open(path));
  }

  /** Notes which transactions are aborted, by their numbers from 1. */
  private static final class Transactions implements PatchReader.Rows {
    final BitSet aborted = new BitSet();
    private int begun;

    @Override
    public void change(Statement statement, boolean added) {}

    @Override
    public Runnable prepare(PlainStatements row, boolean added) {
      return () -> {};
    }

    @Override
    public void prefix(String prefix, @Nullable String namespace) {}

    @Override
    public void begin() {
      begun++;
    }

    @Override
    public void end(boolean committed) {
      aborted.set(begun, !committed);
    }
  }

  /** Hands on the rows outside the aborted transactions. */
  private static final class CountingRows implements PatchReader.Rows {
    private final int patch;
    private final BitSet aborted;
    private final StatementFilter filter;
    private final Consumer<KeyedRow> sink;
    private int begun;
    private boolean skipping;
    private long rows;

    CountingRows(int patch, BitSet aborted, StatementFilter filter, Consumer<KeyedRow> sink) {
      this.patch = patch;
      this.aborted = aborted;
      this.filter = filter;
      this.sink = sink;
    }

    @Override
    public void change(Statement statement, boolean added) {
      if (!skipping && filter.test(statement)) {
        sink.accept(KeyedRow.of(statement, Versions.mark(patch, rows++, added)));
      }
    }

    @Override
    public void prefix(String prefix, @Nullable String namespace) {}

    @Override
    public void begin() {
      skipping = aborted.get(++begun);
    }

    @Override
    public void end(boolean committed) {
      skipping = false;
    }
  }
}
