package org.rdfgit.internal.git;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.internal.base.DaemonThreads;
import org.rdfgit.internal.spill.BufferPool;

/** Reads blobs into memory on a thread of its own. It fetches nothing. One owner. */
public final class BlobPrefetcher implements AutoCloseable {
  private record Request(ObjectId id, CompletableFuture<Supplier<byte[]>> content) {}

  private final ObjectReader sizes;
  private final ObjectReader contents;
  private final ExecutorService thread = DaemonThreads.pool("rdfgit-read", 1);
  private Deque<Request> newestFirst = new ArrayDeque<>();
  private final BufferPool buffers = new BufferPool();
  private volatile boolean closed;

  public BlobPrefetcher(Repository git) {
    sizes = git.newObjectReader();
    contents = new GitObjectReader(git, git.newObjectReader());
  }

  /** Returns a blob's size, unless the repository lacks it. */
  public OptionalLong size(ObjectId id) {
    try {
      return OptionalLong.of(sizes.getObjectSize(id, Constants.OBJ_BLOB));
    } catch (IOException e) {
      // Whoever needs the blob will read it, and fetch it or report this.
      return OptionalLong.empty();
    }
  }

  /**
   * Asks for a blob that has a {@link #size}. Its content can be had once. A pointer into Git LFS
   * fails.
   */
  public CompletableFuture<Supplier<byte[]>> request(ObjectId id) {
    newestFirst.addFirst(new Request(id, new CompletableFuture<>()));
    return newestFirst.getFirst().content();
  }

  /**
   * Starts to read what was asked for, the last first. Git stores a version as a delta to a later
   * one, so the other order would resolve a whole chain of deltas for each.
   */
  public void start() {
    Deque<Request> requests = newestFirst;
    newestFirst = new ArrayDeque<>();
    for (Request request : requests) {
      CompletableFuture<Supplier<byte[]>> unused =
          request.content().completeAsync(() -> buffers.keep(read(request.id())), thread);
    }
  }

  private byte[] read(ObjectId id) {
    if (closed) {
      throw new CancellationException();
    }
    byte[] content =
        Uncheck.get(() -> contents.open(id, Constants.OBJ_BLOB).getCachedBytes(Integer.MAX_VALUE));
    if (LfsPointer.parse(Arrays.copyOf(content, Math.min(content.length, LfsPointer.LIMIT_BYTES)))
        .isPresent()) {
      throw new CancellationException();
    }
    return content;
  }

  @Override
  public void close() {
    closed = true;
    sizes.close();
    // An interrupt could make JGit take a pack for damaged.
    CompletableFuture.runAsync(contents::close, thread).join();
    thread.shutdown();
  }
}
