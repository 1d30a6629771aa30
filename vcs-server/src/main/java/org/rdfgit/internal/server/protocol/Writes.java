package org.rdfgit.internal.server.protocol;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.server.http.Exchange;
import org.rdfgit.internal.server.http.HttpError;
import org.rdfgit.internal.server.http.Preconditions;
import org.rdfgit.internal.server.http.RequestContext;

/** Makes the commits of requests, one after the other. */
public final class Writes {
  private final Consumer<Exchange> authorizer;
  private final Consumer<RdfGit> signer;
  private final Lock oneAtATime = new ReentrantLock(true);

  public Writes(Consumer<Exchange> authorizer, Consumer<RdfGit> signer) {
    this.authorizer = authorizer;
    this.signer = signer;
  }

  /** Refuses a request that may not write. It comes before its body is read, where that can be. */
  void admit(RequestContext context) {
    if (context.revision().isPresent()) {
      throw new HttpError(405, "a revision never changes: write without /rev/")
          .with("Allow", "GET, HEAD");
    }
    authorizer.accept(context.exchange());
  }

  /**
   * Runs a write on the commit that meets the request's conditions, and answers it.
   *
   * @param patience how long it waits for other writes, if not for ever
   * @param exists tells whether the target is in the commit; its refusal goes before a 412
   */
  void commit(
      RequestContext context,
      String usualMessage,
      Optional<Duration> patience,
      BooleanSupplier exists,
      Function<CommitDetails, Commit> write) {
    Exchange exchange = context.exchange();
    CommitDetails details =
        new CommitDetails().message(detail(exchange, "message").orElse(usualMessage));
    detail(exchange, "author").ifPresent(details::author);
    detail(exchange, "source").ifPresent(details::source);
    exchange.status(204);
    awaitTurn(patience);
    try {
      context.tag();
      Optional<String> head = context.commitIfAny().map(Commit::id);
      Preconditions conditions = new Preconditions(exchange);
      conditions.require(
          head.map(id -> '"' + id + '"'), exists.getAsBoolean() && head.isPresent(), true);
      signer.accept(context.git());
      // The lock keeps out only this server's writes, so the branch is compared again as it moves.
      context.git().expectHead(conditions.arePresent() ? head.orElse(null) : null);
      context.tag(write.apply(details));
    } catch (RdfGitException e) {
      if (e.code() != ErrorCode.NO_EFFECT) {
        throw e;
      }
    } finally {
      context.git().expectHead(null);
      oneAtATime.unlock();
    }
  }

  private void awaitTurn(Optional<Duration> patience) {
    try {
      if (oneAtATime.tryLock(
          patience.map(Duration::toNanos).orElse(Long.MAX_VALUE), TimeUnit.NANOSECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new HttpError(503, "the time limit has passed while other writes ran")
        .with("Retry-After", "1");
  }

  private static Optional<String> detail(Exchange exchange, String name) {
    return exchange
        .text(name)
        .or(() -> exchange.header("Rdfgit-" + name).filter(value -> !value.isBlank()));
  }
}
