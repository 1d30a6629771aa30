package org.rdfgit.internal.server;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.server.http.OpenRepository;

/** Open repositories, each for one request at a time. */
final class RepositoryPool implements AutoCloseable {
  /** An open one holds on to archives that packing has replaced, so none is kept for long. */
  private static final long LIFE_NANOS = TimeUnit.MINUTES.toNanos(2);

  private final ServerOptions options;
  private final Listener listener;
  private final Deque<Lease> idle = new ArrayDeque<>();
  private boolean closed;

  RepositoryPool(ServerOptions options, Listener listener) {
    this.options = options;
    this.listener = listener;
  }

  Lease borrow() {
    synchronized (this) {
      if (!idle.isEmpty()) {
        return idle.pop();
      }
    }
    return new Lease(
        new OpenRepository(
            own -> RdfGit.open(options.folder(), options.variables(), own), listener));
  }

  private synchronized List<Lease> takeExpired() {
    List<Lease> expired =
        idle.stream()
            .filter(
                lease -> closed || lease.failed || System.nanoTime() - lease.opened > LIFE_NANOS)
            .toList();
    idle.removeAll(expired);
    return expired;
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    takeExpired().forEach(lease -> lease.repository.git().close());
  }

  /** Closing it gives the repository back. */
  final class Lease implements AutoCloseable {
    final OpenRepository repository;
    private final long opened = System.nanoTime();
    private boolean failed;

    private Lease(OpenRepository repository) {
      this.repository = repository;
    }

    /** Keeps a repository that has failed from being used again. */
    void discard() {
      failed = true;
    }

    @Override
    public void close() {
      List<Lease> expired;
      synchronized (RepositoryPool.this) {
        idle.push(this);
        expired = takeExpired();
      }
      expired.forEach(lease -> lease.repository.git().close());
    }
  }
}
