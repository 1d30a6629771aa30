package org.rdfgit.internal.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rdfgit.Listener;

class ProgressTest {
  @Test
  void eachPercentOfEachPhaseIsToldOnceAndTheLastOnlyAtTheEnd() {
    List<Long> told = new ArrayList<>();
    Progress progress =
        new Progress(
            new Listener() {
              @Override
              public void progress(String task, long done, long total) {
                told.add(done);
              }
            },
            "Task");

    progress.startPhase(3, 3000);
    IntStream.range(0, 4000).forEach(unused -> progress.advance(1));
    progress.startPhase(97, 2);
    progress.advance(1);
    progress.advance(1);
    progress.finish();

    assertThat(told).containsExactly(0L, 1L, 2L, 3L, 3L, 51L, 99L, 100L);
  }
}
