package org.rdfgit.internal.layout.files;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.apache.jena.sys.JenaSystem;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.DaemonThreads;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.BlobPrefetcher;
import org.rdfgit.internal.layout.LabelledDocument;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.BlockDiff;
import org.rdfgit.internal.syntax.CutFile;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.term.Statement;

/**
 * Reads, cuts, parses and labels the files of coming trees on all cores, while its owner stores the
 * tree at hand. Whatever fails here is left out, and the owner meets the fault when it reads that
 * file itself. One owner.
 */
public final class ReadAhead implements AutoCloseable {
  private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

  /** How many bytes of blobs are read in one go, at first and at most. Two such groups are held. */
  private static final long FIRST_GROUP_BYTES = 1 << 20;

  private static final long GROUP_BYTES = Math.min(48 << 20, HEAP_BYTES / 128);
  private static final long MOST_STATEMENT_BYTES = HEAP_BYTES / 8;
  private static final int MOST_TREES = 1024;

  /** What was read of a version. */
  sealed interface Parsed {}

  record Whole(LabelledDocument document, long size) implements Parsed {}

  /** The blocks in which a version differs from the blob of another. */
  record Blocks(ObjectId before, LabelledDocument removed, LabelledDocument added)
      implements Parsed {}

  /** A version, cut if it can be, and how it differs from the one before. */
  private record Cut(Optional<CutFile> file, Optional<BlockDiff> diff) {}

  private record Task(
      int position,
      String key,
      long blobBytes,
      AtomicLong statementBytes,
      CompletableFuture<Parsed> parsed) {}

  private final ChangedFiles changes;
  private final BlobPrefetcher blobs;
  private final Scratch scratch;
  private final ExecutorService threads =
      DaemonThreads.pool("rdfgit-parse", Runtime.getRuntime().availableProcessors());
  private final Deque<Task> tasks = new ArrayDeque<>();
  private final AtomicLong statementBytes = new AtomicLong();

  /** The last version of each file in the last group and in the one before, by its key. */
  private Map<String, CompletableFuture<Optional<CutFile>>> cuts = new HashMap<>();

  private Map<String, CompletableFuture<Optional<CutFile>>> earlierCuts = Map.of();
  private long groupBytes = Math.min(FIRST_GROUP_BYTES, GROUP_BYTES);
  private long blobBytes;
  private int position;
  private volatile boolean closed;

  ReadAhead(ChangedFiles changes, Repository git, Scratch scratch) {
    this.changes = changes;
    this.scratch = scratch;
    blobs = new BlobPrefetcher(git);
    // Two threads that start Jena at once may deadlock.
    JenaSystem.init();
  }

  /** Says that the trees before a position are done with. */
  public void moveTo(int next) {
    position = next;
    while (!tasks.isEmpty() && tasks.getFirst().position() < position) {
      release(tasks.removeFirst());
    }
    startGroups();
  }

  /** Waits for a version of a file of the tree at hand, unless that was left out. */
  Optional<Parsed> take(FileLoader loader, Blob blob) {
    String key = loader.key(blob);
    Task wanted =
        tasks.stream()
            .takeWhile(task -> task.position() <= position)
            .filter(task -> task.key().equals(key))
            .findFirst()
            .orElse(null);
    if (wanted == null) {
      return Optional.empty();
    }
    Optional<Parsed> parsed =
        wanted.parsed().handle((result, failure) -> Optional.ofNullable(result)).join();
    while (!tasks.getFirst().equals(wanted)) {
      release(tasks.removeFirst());
    }
    release(tasks.removeFirst());
    startGroups();
    return parsed;
  }

  private void release(Task task) {
    blobBytes -= task.blobBytes();
    CompletableFuture<Parsed> unused =
        task.parsed()
            .whenComplete(
                (result, failure) -> statementBytes.addAndGet(-task.statementBytes().get()));
  }

  private void startGroups() {
    ChangedFiles.Change first;
    while (blobBytes <= GROUP_BYTES && (first = changes.next(position + MOST_TREES)) != null) {
      startGroup(first);
    }
  }

  private void startGroup(ChangedFiles.Change first) {
    long before = blobBytes;
    ChangedFiles.Change change = first;
    earlierCuts = cuts;
    cuts = new HashMap<>();
    while (change != null) {
      start(change);
      change = blobBytes - before < groupBytes ? changes.next(position + MOST_TREES) : null;
    }
    blobs.start();
    groupBytes = Math.min(GROUP_BYTES, 4 * groupBytes);
  }

  private void start(ChangedFiles.Change change) {
    long size = sizeOf(change.blob());
    if (size < 0 || change.position() < position) {
      return;
    }
    FileLoader loader = change.loader();
    String path = loader.path();
    Optional<Blob> before =
        change.before().filter(old -> sizeOf(old) >= FileLoader.LEAST_CUT_BYTES);
    Optional<CompletableFuture<Optional<CutFile>>> old = before.map(blob -> cutOf(loader, blob));
    CompletableFuture<Document> document = request(path, change.blob());
    CompletableFuture<Optional<BlockDiff>> diff =
        CompletableFuture.completedFuture(Optional.empty());
    if (old.isPresent()) {
      CompletableFuture<Cut> cut = old.get().thenCombineAsync(document, this::cut, threads);
      cuts.put(
          loader.key(change.blob()),
          cut.thenApply(Cut::file).exceptionally(failure -> Optional.empty()));
      diff = cut.thenApply(Cut::diff);
    }
    AtomicLong own = new AtomicLong();
    Function<Document, LabelledDocument> parser = parser(loader, own);
    CompletableFuture<Parsed> parsed =
        diff.thenCombineAsync(
            document,
            (blocks, whole) ->
                blocks.isPresent() && blocks.get().savesParsing()
                    ? new Blocks(
                        before.orElseThrow().id(),
                        parser.apply(blocks.get().removed()),
                        parser.apply(blocks.get().added()))
                    : new Whole(parser.apply(whole), size),
            threads);
    // A small file costs more than its bytes.
    long counted = size + FileLoader.LEAST_CUT_BYTES;
    blobBytes += counted;
    tasks.add(new Task(change.position(), loader.key(change.blob()), counted, own, parsed));
  }

  /** Returns a blob's size, or -1 for one that is missing or too large to read ahead. */
  private long sizeOf(Blob blob) {
    long size = blobs.size(blob.id()).orElse(-1);
    return size > HEAP_BYTES / 128 ? -1 : size;
  }

  private CompletableFuture<Document> request(String path, Blob blob) {
    return blobs.request(blob.id()).thenApply(content -> Document.of(path, content));
  }

  private CompletableFuture<Optional<CutFile>> cutOf(FileLoader loader, Blob blob) {
    String key = loader.key(blob);
    CompletableFuture<Optional<CutFile>> known =
        cuts.containsKey(key) ? cuts.remove(key) : earlierCuts.get(key);
    if (known != null) {
      return known;
    }
    return request(loader.path(), blob)
        .thenApplyAsync(document -> cut(Optional.empty(), document).file(), threads)
        .exceptionally(failure -> Optional.empty());
  }

  private Cut cut(Optional<CutFile> before, Document document) {
    requireOpen();
    Optional<BlockDiff> diff = before.flatMap(old -> old.diff(document, FileLoader.MOST_CUT_BYTES));
    return new Cut(
        diff.map(BlockDiff::after).or(() -> CutFile.of(document, FileLoader.MOST_CUT_BYTES)), diff);
  }

  /** Returns what parses on any thread, and adds to a count what that takes of the heap. */
  private Function<Document, LabelledDocument> parser(FileLoader loader, AtomicLong taken) {
    String base = loader.base();
    UnaryOperator<Statement> placement = loader.placement();
    LongConsumer heap =
        bytes -> {
          requireOpen();
          taken.addAndGet(bytes);
          if (statementBytes.addAndGet(bytes) > MOST_STATEMENT_BYTES) {
            throw new CancellationException();
          }
        };
    return document -> LabelledDocument.read(document, base, placement, scratch, heap);
  }

  private void requireOpen() {
    if (closed) {
      throw new CancellationException();
    }
  }

  @Override
  public void close() {
    closed = true;
    tasks.clear();
    cuts.clear();
    earlierCuts = Map.of();
    blobs.close();
    threads.shutdown();
  }
}
