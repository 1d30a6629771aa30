package org.rdfgit.internal.hooks.shacl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rdfgit.DatasetLayout.FILES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.internal.testing.RandomTurtle;
import org.rdfgit.internal.testing.SampleHistories;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Validating near a commit that was validated before. */
@Tag(Tags.SLOW)
class ValidationCacheTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sh:path ex:p ; sh:class ex:Tea",
        "sh:path ( ex:p ex:q ) ; sh:maxCount 1",
        "sh:path [ sh:inversePath ex:p ] ; sh:minCount 1",
        "sh:path [ sh:oneOrMorePath ex:p ] ; sh:maxCount 2",
        "sh:path ex:p ; sh:property [ sh:path ex:q ; sh:minCount 1 ]",
        "sh:path ex:p ; sh:maxCount 1 ; sh:node ex:S",
        "sh:path ex:p ; sh:disjoint ex:q ; sh:targetObjectsOf ex:q",
        "sh:path ex:p ; sh:qualifiedValueShape [ sh:class ex:Tea ] ; sh:qualifiedMinCount 1 ; sh:qualifiedValueShapesDisjoint true ] , [ sh:path ex:p ; sh:qualifiedValueShape [ sh:path ex:q ; sh:minCount 1 ] ; sh:qualifiedMaxCount 9",
        "sh:path ex:q ; sh:or ( [ sh:path ex:p ; sh:minCount 2 ] [ sh:not [ sh:path ex:q ; sh:class ex:Tea ] ] )"
      })
  void validatingOnlyWhatChangedFindsWhatAFullRunDoes(String constraint) throws IOException {
    TestRepository repository =
        TestRepository.init(folder, FILES)
            .edit("ex:a ex:b ex:c .")
            .write(
                "shapes/tea.ttl",
                SampleHistories.SHAPE.formatted("sh:deactivated true")
                    + "ex:S sh:property [ "
                    + constraint
                    + " ] .");
    SampleHistories.configureChecks(repository, "shapes = shapes/*.ttl");
    Random random = new Random(constraint.hashCode());
    Set<String> data = new TreeSet<>();
    int remembered = 0;
    for (int step = 0; step < 14; step++) {
      for (int flips = step == 0 ? 40 : 2; flips > 0; flips--) {
        String statement =
            "ex:n"
                + random.nextInt(14)
                + List.of(
                        " a ex:Tea",
                        " ex:p ex:n" + random.nextInt(14),
                        " ex:q ex:n" + random.nextInt(14))
                    .get(random.nextInt(3))
                + " .";
        if (!data.remove(statement)) {
          data.add(statement);
        }
      }
      data.add("ex:step ex:is " + step + " .");
      // Every other step is first checked while it is not committed.
      if (step % 2 == 1) {
        repository.write("data.ttl", TestRepository.PREFIXES + RandomTurtle.text(data));
        outcome(repository);
      }
      List<Object> partial =
          outcome(repository.withoutChecks(it -> it.edit(RandomTurtle.text(data))));
      try (Stream<Path> files = Files.walk(folder.resolve(".git/rdfgit"))) {
        remembered +=
            (int) files.filter(file -> file.endsWith("suspects") && file.toFile().delete()).count();
      }
      assertThat(outcome(repository)).isEqualTo(partial);
    }
    assertThat(remembered).isEqualTo(14);
  }

  private static List<Object> outcome(TestRepository repository) {
    CheckReport report = repository.call(git -> git.check(new CheckOptions()));
    Map<String, Long> counts = new HashMap<>(report.coverage().get(0).counts());
    counts.remove("validated");
    return List.of(report.findings(), counts);
  }
}
