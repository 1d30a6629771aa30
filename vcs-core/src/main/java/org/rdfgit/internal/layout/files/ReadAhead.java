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
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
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

  /**
   * Hands a version, if it can be cut, to the next. It lets go of it, since a future that has
   * waited long would keep it from the collector.
   */
  private static final class Handover {
    private Optional<CutFile> file;

    Handover(Optional<CutFile> file) {
      this.file = file;
    }

    Optional<CutFile> take() {
      Optional<CutFile> taken = file;
      file = Optional.empty();
      return taken;
    }
  }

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
  private Map<String, CompletableFuture<Handover>> cuts = new HashMap<>();

  private Map<String, CompletableFuture<Handover>> earlierCuts = new HashMap<>();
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
    Optional<CompletableFuture<Handover>> old = before.map(blob -> cutOf(loader, blob));
    CompletableFuture<Supplier<byte[]>> content = blobs.request(change.blob().id());
    AtomicLong own = new AtomicLong();
    Function<Document, LabelledDocument> parser = parser(loader, own);
    CompletableFuture<Parsed> parsed;
    if (old.isEmpty()) {
      parsed =
          content.thenApplyAsync(
              bytes -> new Whole(parser.apply(Document.of(path, bytes.get())), size), threads);
    } else {
      ObjectId oldId = before.orElseThrow().id();
      CompletableFuture<Handover> next = new CompletableFuture<>();
      cuts.put(loader.key(change.blob()), next);
      BiFunction<Handover, Supplier<byte[]>, Parsed> work =
          (earlier, bytes) -> {
            Document document = Document.of(path, bytes.get());
            Optional<BlockDiff> diff =
                earlier.take().flatMap(file -> file.diff(document, FileLoader.MOST_CUT_BYTES));
            next.complete(new Handover(diff.map(BlockDiff::after).or(() -> cut(document))));
            return diff.isPresent() && diff.get().savesParsing()
                ? new Blocks(
                    oldId, parser.apply(diff.get().removed()), parser.apply(diff.get().added()))
                : new Whole(parser.apply(document), size);
          };
      parsed =
          old.get()
              .thenCombineAsync(content, work, threads)
              .whenComplete((result, failure) -> next.complete(new Handover(Optional.empty())));
    }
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

  private CompletableFuture<Handover> cutOf(FileLoader loader, Blob blob) {
    String key = loader.key(blob);
    CompletableFuture<Handover> known =
        cuts.containsKey(key) ? cuts.remove(key) : earlierCuts.remove(key);
    if (known != null) {
      return known;
    }
    String path = loader.path();
    return blobs
        .request(blob.id())
        .thenApplyAsync(bytes -> new Handover(cut(Document.of(path, bytes.get()))), threads)
        .exceptionally(failure -> new Handover(Optional.empty()));
  }

  private static Optional<CutFile> cut(Document document) {
    return CutFile.of(document, FileLoader.MOST_CUT_BYTES);
  }

  /** Returns what parses on any thread, and adds to a count what that takes of the heap. */
  private Function<Document, LabelledDocument> parser(FileLoader loader, AtomicLong taken) {
    String base = loader.base();
    UnaryOperator<Statement> placement = loader.placement();
    LongConsumer heap =
        bytes -> {
          taken.addAndGet(bytes);
          if (statementBytes.addAndGet(bytes) > MOST_STATEMENT_BYTES || closed) {
            throw new CancellationException();
          }
        };
    return document -> LabelledDocument.read(document, base, placement, scratch, heap);
  }

  @Override
  public void close() {
    closed = true;
    tasks.clear();
    cuts.clear();
    earlierCuts = new HashMap<>();
    blobs.close();
    threads.shutdown();
  }
}
