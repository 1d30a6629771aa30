package org.rdfgit.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.Conflict.Choice.THEIRS;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.MergeOptions;
import org.rdfgit.internal.testing.Seeds;
import org.rdfgit.internal.testing.TestRepository;

/**
 * Renaming on one side and then merging equals merging and then renaming, with the same conflicts.
 * {@code -Dseeds=N} sets how many seeds are tried.
 */
class RenameModelTest {
  private static final int TERMS = 8;

  @TempDir Path folder;

  static Stream<Arguments> seeds() {
    return LongStream.range(0, Seeds.count())
        .boxed()
        .flatMap(
            seed -> Stream.of(DatasetLayout.values()).map(layout -> Arguments.of(seed, layout)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void renamingCommutesWithMerging(long seed, DatasetLayout layout) {
    Random random = new Random(seed * 7919);
    Set<String> base = new TreeSet<>();
    for (int term = 0; term < TERMS; term++) {
      base.add("z:T%d rdfs:label 'term %d' .".formatted(term, term));
    }
    IntStream.range(0, 20).forEach(unused -> base.add(statement(random)));
    // The side that renames keeps the labels, by which a rename is known.
    String renamer = text(edit(base, random, "U", false));
    String other = text(edit(base, random, "V", true));
    TestRepository plain =
        TestRepository.init(folder.resolve("plain"), layout).diverge(text(base), renamer, other);
    List<Conflict.Kind> conflicts = mergeForTheirs(plain);

    String some =
        "z:T([%d%d%d])\\b"
            .formatted(random.nextInt(TERMS), random.nextInt(TERMS), random.nextInt(TERMS));
    Map<String, UnaryOperator<String>> renames =
        Map.of(
            "terms",
                text ->
                    text.replaceAll(some, "z:R$1")
                        .replaceAll(some.replace("z:", "/v1/"), "/v1/R$1"),
            "namespace", text -> text.replace("/v1/", "/v2/"));
    renames.forEach(
        (name, rename) -> {
          String expected = rename.apply(plain.export());
          TestRepository repository =
              TestRepository.init(folder.resolve(name), layout)
                  .diverge(text(base), rename.apply(renamer), other);
          repository.tag("renamer");
          assertThat(mergeForTheirs(repository))
              .as(name)
              .containsExactlyInAnyOrderElementsOf(conflicts);
          repository.holds(expected);
          repository
              .switchTo("topic")
              .merge("renamer", new MergeOptions().prefer(Conflict.Choice.OURS))
              .holds(expected);
        });
  }

  private static List<Conflict.Kind> mergeForTheirs(TestRepository repository) {
    List<Conflict> conflicts =
        repository.call(git -> git.merges().merge("topic", new MergeOptions()).conflicts());
    if (!conflicts.isEmpty()) {
      repository.resolve(THEIRS).proceed();
    }
    return conflicts.stream().map(Conflict::kind).toList();
  }

  private static Set<String> edit(
      Set<String> base, Random random, String minted, boolean relabels) {
    Set<String> edited = new TreeSet<>();
    for (String line : base) {
      int roll = line.contains("label") && !relabels ? 9 : random.nextInt(10);
      if (roll > 2) {
        edited.add(line);
      } else if (roll > 0) {
        edited.add(
            line.replaceFirst("'(.*)'", "'$1 " + minted + "'")
                .replaceFirst("ex:n \\d", "ex:n '" + minted + "'"));
      }
    }
    IntStream.range(0, 6).forEach(unused -> edited.add(statement(random)));
    edited.add(
        "z:%s rdfs:label 'new %s' ; rdfs:subClassOf %s .".formatted(minted, minted, term(random)));
    if (relabels && random.nextBoolean()) {
      String gone = term(random);
      edited.removeIf(line -> line.startsWith(gone));
    }
    return edited;
  }

  private static String statement(Random random) {
    String subject = term(random);
    return switch (random.nextInt(4)) {
      case 0 -> "%s rdfs:subClassOf %s .".formatted(subject, term(random));
      case 1 -> "%s %s 'v%d' .".formatted(subject, term(random), random.nextInt(3));
      case 2 ->
          "%s ex:part%d [ ex:of %s ; ex:n 1 ] ."
              .formatted(subject, random.nextInt(1000), term(random));
      default -> "%s rdfs:seeAlso 'v%d' .".formatted(subject, random.nextInt(3));
    };
  }

  private static String term(Random random) {
    return "z:T" + random.nextInt(TERMS);
  }

  private static String text(Set<String> lines) {
    return "@prefix z: <http://example.org/v1/> .\n" + String.join("\n", lines) + '\n';
  }
}
