package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rdfgit.CheckOptions;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;

/** Compares the last release with what {@code git describe} names, in random histories. */
class LastReleaseTest {
  private static final int COMMITS = 30;

  @ParameterizedTest
  @ValueSource(ints = {0, 4, 60})
  void itIsTheTagThatGitDescribes(int skew, @TempDir Path folder) {
    Random random = new Random(skew);
    Workspace repository = new Workspace(folder);
    repository.git("init");
    StringBuilder stream = new StringBuilder();
    for (int n = 1; n <= COMMITS; n++) {
      int time = 1_700_000_000 + n / 2 + random.nextInt(skew + 1);
      stream.append(
          "commit refs/heads/c%d\nmark :%<d\ncommitter A <a@example.org> %d +0000\ndata <<.\n%1$d\n.\n"
              .formatted(n, time));
      if (n > 1) {
        int first = Math.max(1, n - 1 - random.nextInt(4));
        int second = 1 + random.nextInt(n - 1);
        stream.append("from :" + first + '\n');
        stream.append(second != first && random.nextBoolean() ? "merge :" + second + '\n' : "");
      }
      stream.append("M 644 inline .rdfgit/config\ndata <<.\n[check]\nbreaking = true\n.\n\n");
      for (int tags = random.nextInt(4) == 0 ? 1 + random.nextInt(3) : 0; tags > 0; tags--) {
        String name = "v" + n + '.' + tags;
        stream.append(
            random.nextBoolean()
                ? "reset refs/tags/%s\nfrom :%d\n\n".formatted(name, n)
                : "tag %s\nfrom :%d\ntagger A <a@example.org> %d +0000\ndata 0\n"
                    .formatted(name, n, time + random.nextInt(2)));
      }
    }
    repository.write("stream", stream.toString());
    Programs.succeeded(repository.execute("sh", "-c", "git fast-import < stream"));

    List<String> described = new ArrayList<>();
    List<String> found = new ArrayList<>();
    for (int n = 1; n <= COMMITS; n++) {
      String commit = "c" + n;
      if (repository.git("tag", "--points-at", commit).isBlank()) {
        described.add(repository.tryGit("describe", "--tags", "--abbrev=0", commit).out().strip());
        found.add(
            repository.call(
                git ->
                    Objects.requireNonNullElse(
                        git.check(new CheckOptions().at(commit)).since(), "")));
      }
    }
    assertThat(found).isEqualTo(described).anyMatch(name -> name.startsWith("v"));
  }
}
