package org.rdfgit.internal.quads;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TextSorter;

/** The set algebra against Java's sets, with buffers so small that everything spills. */
class ChangesetTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {64, 1 << 20})
  void followsSetArithmetic(int heapBytes) {
    Scratch scratch = new Scratch(folder, heapBytes);
    Random random = new Random(heapBytes);
    for (int round = 0; round < 60; round++) {
      Set<IdQuad> a = dataset(random);
      Set<IdQuad> b = dataset(random);
      Set<IdQuad> c = dataset(random);
      QuadSet first = sorted(a, scratch);
      Changeset ab = Changeset.between(first.cursor(), sorted(b, scratch).cursor(), scratch);
      Changeset bc =
          Changeset.between(sorted(b, scratch).cursor(), sorted(c, scratch).cursor(), scratch);

      assertThat(first.cursor().toList()).isEqualTo(a.stream().sorted().toList());
      assertThat(ab.applyTo(first.cursor()).toList()).isEqualTo(b.stream().sorted().toList());
      Changeset byRuns = Changeset.between(first, sorted(b, scratch), scratch);
      assertThat(byRuns.cursor().toList()).isEqualTo(ab.cursor().toList());
      assertThat(first.with(ab.added(), ab.removed(), scratch).cursor().toList())
          .isEqualTo(b.stream().sorted().toList());
      List<IdQuad> duplicates = new ArrayList<>();
      QuadSorter both = new QuadSorter(scratch, duplicates::add);
      Stream.concat(a.stream(), b.stream()).forEach(both::add);
      assertThat(both.finish().size() + duplicates.size()).isEqualTo(a.size() + b.size());
      assertThat(duplicates)
          .containsExactlyInAnyOrderElementsOf(a.stream().filter(b::contains).toList());
      Changeset ac = ab.then(bc, scratch);
      assertThat(ac.added().cursor().toList()).isEqualTo(minus(c, a));
      assertThat(ac.removed().cursor().toList()).isEqualTo(minus(a, c));
      assertThat(ab.then(ab.inverse(), scratch).size()).isZero();
      assertThat(ab.overriddenBy(bc, scratch).applyTo(first.cursor()).toList())
          .isEqualTo(c.stream().sorted().toList());
      assertThat(first.minus(sorted(b, scratch), scratch).cursor().toList()).isEqualTo(minus(a, b));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 50, 5000, Integer.MAX_VALUE})
  void sortsRunsOfFewSubjectsAndOfMany(int subjects) {
    Random random = new Random(subjects);
    List<IdQuad> quads =
        Stream.generate(
                () ->
                    new IdQuad(
                        random.nextInt(subjects),
                        random.nextInt(9),
                        random.nextBoolean() ? random.nextInt(9) : Integer.MAX_VALUE,
                        random.nextInt(2)))
            .limit(10_000)
            .toList();

    assertThat(QuadSorter.sort(Cursor.over(quads), new Scratch(folder, 1 << 15)).cursor().toList())
        .isEqualTo(quads.stream().distinct().sorted().toList());
  }

  @Test
  void sortsMoreTextThanItsBufferHoldsByCodePoint() {
    TextSorter sorter = new TextSorter(new Scratch(folder, 100));
    List<String> expected = new ArrayList<>();
    for (String letter : List.of("", "a", "\uFB01", "\uD83C\uDF75")) {
      expected.addAll(Collections.nCopies(30, letter));
    }
    List<String> shuffled = new ArrayList<>(expected);
    Collections.shuffle(shuffled, new Random(1));
    shuffled.forEach(sorter::add);
    assertThat(sorter.sorted().toList()).isEqualTo(expected);
  }

  private static Set<IdQuad> dataset(Random random) {
    return Stream.generate(
            () ->
                new IdQuad(
                    random.nextInt(4), random.nextInt(3), random.nextInt(4), random.nextInt(2)))
        .limit(random.nextInt(80))
        .collect(Collectors.toSet());
  }

  private static QuadSet sorted(Set<IdQuad> quads, Scratch scratch) {
    return QuadSorter.sort(Cursor.over(quads), scratch);
  }

  private static List<IdQuad> minus(Set<IdQuad> a, Set<IdQuad> b) {
    return a.stream().filter(quad -> !b.contains(quad)).sorted().toList();
  }
}
