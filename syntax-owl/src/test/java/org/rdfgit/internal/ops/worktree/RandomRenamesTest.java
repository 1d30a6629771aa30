package org.rdfgit.internal.ops.worktree;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rdfgit.CommitDetails;
import org.rdfgit.DatasetLayout;
import org.rdfgit.RenameOptions;
import org.rdfgit.Syntax;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.testing.Seeds;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/**
 * In every syntax, a rename gives the text that its author would have written under the new name.
 */
@Tag(Tags.SLOW)
class RandomRenamesTest {
  private static final String ZOO = "http://example.org/zoo#";
  private static final String FAUNA = "https://example.com/a/fauna#";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "HDT")
  void onlyTheNamesChangeAndChangeBack(Syntax syntax) {
    TestRepository zoo = TestRepository.init(folder, DatasetLayout.FILES);
    String file = "zoo." + Syntaxes.of(syntax).info().extensions().get(0);
    zoo.commit(file, new RandomZoo(0, ZOO, Map.of()).text(syntax)).adopt(file);
    for (int seed = 1; seed <= Seeds.count(); seed++) {
      String text = new RandomZoo(seed, ZOO, Map.of()).text(syntax);
      zoo.commit(file, text);
      int term = new Random(seed * 7919L).nextInt(RandomZoo.TERMS + 1);
      String renamed = new RandomZoo(seed, ZOO, Map.of(term, "New-name")).text(syntax);
      thereAndBack(zoo, file, ZOO + "T" + term, ZOO + "New-name", renamed);
      thereAndBack(zoo, file, ZOO, FAUNA, new RandomZoo(seed, FAUNA, Map.of()).text(syntax));
      // No prefix, base or entity fits this one.
      List<String> before = graph(zoo);
      rename(zoo, ZOO + "T" + term, "http://example.net/far");
      assertThat(graph(zoo))
          .containsExactlyInAnyOrderElementsOf(
              mapped(before, ZOO + "T" + term, "http://example.net/far"));
      assertThat(zoo.read(file).lines()).hasSameSizeAs(text.lines().toList());
    }
  }

  private static void thereAndBack(
      TestRepository zoo, String file, String from, String to, String expected) {
    String text = zoo.read(file);
    List<String> before = graph(zoo);
    rename(zoo, from, to);
    assertThat(zoo.read(file)).isEqualTo(expected).isNotEqualTo(text);
    assertThat(graph(zoo)).containsExactlyInAnyOrderElementsOf(mapped(before, from, to));
    rename(zoo, to, from);
    assertThat(zoo.read(file)).isEqualTo(text);
  }

  private static void rename(TestRepository zoo, String from, String to) {
    RenameOptions options = new RenameOptions().commit(new CommitDetails().message("Rename"));
    zoo.with(git -> git.workTree().rename(from, to, options));
    assertThat(zoo.warnings()).isEmpty();
  }

  /** Leaves out what follows from the IRIs: the labels of blank nodes, and the ids of OBO. */
  private static List<String> graph(TestRepository zoo) {
    return zoo.export()
        .lines()
        .map(line -> line.replaceAll("_:\\S+", "_:").replaceAll("#id> \".*\"", "#id>"))
        .toList();
  }

  private static List<String> mapped(List<String> graph, String from, String to) {
    String iri = "(?<!\")<" + Pattern.quote(from) + (from.endsWith("#") ? "" : "(?=>)");
    return graph.stream().map(line -> line.replaceAll(iri, "<" + to)).toList();
  }
}
