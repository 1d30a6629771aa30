package org.rdfgit.internal.server;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.rdfgit.Listener;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.server.http.OpenRepository;

/** Openings of the repository, each for one request at a time. */
final class RepositoryPool implements AutoCloseable {
  /** An opening holds on to archives that packing has replaced, so none is kept for long. */
  private static final long LIFE_NANOS = TimeUnit.MINUTES.toNanos(2);

  private final Path folder;
  private final Listener listener;
  private final Deque<Loan> idle = new ArrayDeque<>();
  private boolean closed;

  RepositoryPool(Path folder, Listener listener) {
    this.folder = folder;
    this.listener = listener;
  }

  Loan borrow() {
    synchronized (this) {
      if (!idle.isEmpty()) {
        return idle.pop();
      }
    }
    return new Loan(new OpenRepository(RdfGit.open(folder, listener)));
  }

  private synchronized List<Loan> takeExpired() {
    List<Loan> expired =
        idle.stream()
            .filter(loan -> closed || loan.spoilt || System.nanoTime() - loan.opened > LIFE_NANOS)
            .toList();
    idle.removeAll(expired);
    return expired;
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    takeExpired().forEach(loan -> loan.opening.git().close());
  }

  /** Closing it gives the opening back. */
  final class Loan implements AutoCloseable {
    final OpenRepository opening;
    private final long opened = System.nanoTime();
    private boolean spoilt;

    private Loan(OpenRepository opening) {
      this.opening = opening;
    }

    /** Keeps an opening that has failed from being used again. */
    void spoil() {
      spoilt = true;
    }

    @Override
    public void close() {
      List<Loan> expired;
      synchronized (RepositoryPool.this) {
        idle.push(this);
        expired = takeExpired();
      }
      expired.forEach(loan -> loan.opening.git().close());
    }
  }
}
