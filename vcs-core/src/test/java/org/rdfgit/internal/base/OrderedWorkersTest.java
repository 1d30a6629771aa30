package org.rdfgit.internal.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class OrderedWorkersTest {
  private final List<String> results = new ArrayList<>();
  private final OrderedWorkers<String> workers = new OrderedWorkers<>(2, results::add);

  @Test
  void pieceThatEndsLast_stillComesFirst() {
    CompletableFuture<String> first = new CompletableFuture<>();
    workers.submit(first::join);
    workers.submit(() -> first.complete("first") ? "second" : "");
    workers.submit(() -> "third");
    assertThat(results).containsExactly("first");

    workers.await();
    assertThat(results).containsExactly("first", "second", "third");
  }

  @Test
  void failure_isThrownInItsTurn() {
    RuntimeException failure = Errors.badInput("bad");
    workers.submit(() -> "first");
    workers.submit(
        () -> {
          throw failure;
        });

    assertThatThrownBy(workers::await).isSameAs(failure);
    assertThat(results).containsExactly("first");
  }
}
