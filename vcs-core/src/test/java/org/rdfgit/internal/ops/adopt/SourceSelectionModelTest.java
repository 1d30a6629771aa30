package org.rdfgit.internal.ops.adopt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Random histories and configs, against the rules of the format applied one file at a time. */
@Tag(Tags.SLOW)
class SourceSelectionModelTest {
  private static final List<String> PATHS =
      List.of("a.ttl", "b.ttl", "[c].ttl", "c.ttl", "m/e f.ttl", "m/g.ttl", "x/h.ttl", "x/i.txt");
  private static final List<String> FOLDERS = List.of("", "", "m/", "x/");

  /**
   * A config. An empty folder or graph is not set.
   *
   * @param sources for each source, its earlier paths
   */
  private record Config(
      int format, Map<String, List<String>> sources, String include, String exclude, String graph) {
    static final Config NONE = new Config(0, Map.of(), "", "", "");

    String text() {
      StringBuilder text = new StringBuilder("[rdfgit]\nformat = " + format + "\n[dataset]\n");
      text.append(include.isEmpty() ? "" : "include = /" + include + "**\n");
      text.append(exclude.isEmpty() ? "" : "exclude = /" + exclude + "**\n");
      text.append(graph.isEmpty() ? "" : "[graph \"" + graph + "\"]\npath = *\n");
      sources.forEach(
          (path, was) -> {
            text.append("[source \"" + path + "\"]\n");
            was.forEach(earlier -> text.append("was = " + earlier + '\n'));
          });
      return text.toString();
    }
  }

  private record Version(String commit, Config config, List<String> files) {}

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void eachCommitHasTheFilesThatTheRulesGive(int seed) {
    Random random = new Random(seed);
    TestRepository repository = new TestRepository(folder);
    repository.git("init");
    List<Version> history = new ArrayList<>();
    for (int format : List.of(0, 0, 1, 1, 2, random.nextInt(3), 2)) {
      Version head = commit(repository, random, format == 0 ? Config.NONE : config(random, format));
      history.add(head);
      if (format == 2 || history.size() == 4) {
        // The archive is kept from one round to the next, under other local settings.
        for (Version version : history) {
          assertThat(repository.export(version.commit()).lines())
              .as("%s under %s", version, head.config())
              .containsExactlyInAnyOrderElementsOf(model(version, head.config()));
        }
      }
    }
    assertThat(repository.verify()).isEqualTo(history.size());
  }

  private static List<String> model(Version version, Config head) {
    Config own = version.config().format() == 0 ? head : version.config();
    boolean past = version.config().format() < 2 && !head.sources().isEmpty();
    Config selecting = past ? head : own;
    Set<String> taken = new HashSet<>();
    selecting
        .sources()
        .forEach(
            (path, was) ->
                Stream.concat(Stream.of(path), past ? was.stream() : Stream.of())
                    .filter(version.files()::contains)
                    .limit(1)
                    .forEach(taken::add));
    for (String file : version.files()) {
      boolean included =
          selecting.include().isEmpty()
              ? selecting.sources().isEmpty()
              : file.startsWith(selecting.include());
      if (included && file.endsWith(".ttl")) {
        taken.add(file);
      }
      if (!selecting.exclude().isEmpty() && file.startsWith(selecting.exclude())) {
        taken.remove(file);
      }
    }
    String graph = own.graph().isEmpty() ? "" : " <" + own.graph() + '>';
    return taken.stream().map(file -> statement(file) + graph + " .").toList();
  }

  private static String statement(String file) {
    return "<urn:s> <urn:in> \"" + file + '"';
  }

  private static Config config(Random random, int format) {
    Map<String, List<String>> sources = new TreeMap<>();
    for (int i = format == 2 ? 1 + random.nextInt(2) : 0; i > 0; i--) {
      List<String> paths = some(random, 1 + random.nextInt(4));
      sources.put(paths.get(0), paths.subList(1, paths.size()));
    }
    return new Config(
        format,
        sources,
        FOLDERS.get(random.nextInt(FOLDERS.size())),
        FOLDERS.get(random.nextInt(FOLDERS.size())),
        random.nextBoolean() ? "" : "urn:g" + random.nextInt(3));
  }

  private static List<String> some(Random random, int count) {
    List<String> paths = new ArrayList<>(PATHS);
    Collections.shuffle(paths, random);
    return paths.subList(0, count);
  }

  private static Version commit(TestRepository repository, Random random, Config config) {
    repository.git("rm", "-rq", "--ignore-unmatch", ".");
    List<String> files = some(random, 2 + random.nextInt(5));
    files.forEach(file -> repository.write(file, statement(file) + " .\n"));
    if (config.format() > 0) {
      repository.write(".rdfgit/config", config.text());
    }
    repository.git("add", "-A");
    repository.git("commit", "--allow-empty", "-m", "Edit");
    return new Version(repository.id("HEAD"), config, files);
  }
}
