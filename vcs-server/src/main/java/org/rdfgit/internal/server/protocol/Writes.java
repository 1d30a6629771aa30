package org.rdfgit.internal.server.protocol;

import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.rdfgit.Commit;
import org.rdfgit.CommitDetails;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.server.http.Exchange;
import org.rdfgit.internal.server.http.HttpError;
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

  /** Runs a write on the commit that the request expects, and answers it. */
  void commit(RequestContext context, String usualMessage, Function<CommitDetails, Commit> write) {
    Exchange exchange = context.exchange();
    CommitDetails details =
        new CommitDetails().message(detail(exchange, "message").orElse(usualMessage));
    detail(exchange, "author").ifPresent(details::author);
    detail(exchange, "source").ifPresent(details::source);
    exchange.status(204);
    oneAtATime.lock();
    try {
      context.tag();
      signer.accept(context.git());
      boolean expectsCommit = !exchange.header("If-Match").orElse("*").equals("*");
      context.git().expectHead(expectsCommit ? context.commit().id() : null);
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

  private static Optional<String> detail(Exchange exchange, String name) {
    return exchange
        .text(name)
        .or(() -> exchange.header("Rdfgit-" + name).filter(value -> !value.isBlank()));
  }
}
