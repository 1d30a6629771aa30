package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A Git bundle, beside a text file with commands and the output that each must give. */
final class FrozenRepository {
  private FrozenRepository() {}

  /** Clones it into a folder, checks every answer, and returns the clone. */
  static Workspace cloneAndAsk(Path frozen, String name, Path folder) throws IOException {
    new Workspace(folder)
        .git("clone", "--branch", "main", frozen.resolve(name + ".bundle").toString(), name);
    Workspace repository = new Workspace(folder.resolve(name));
    List<String> cases =
        List.of(Files.readString(frozen.resolve(name + ".txt")).split("(?m)^\\$ rdfgit ", -1));
    assertThat(cases).hasSizeGreaterThan(8);
    for (String expected : cases.subList(1, cases.size())) {
      String command = expected.lines().findFirst().orElseThrow();
      assertThat(command + '\n' + repository.ok(command.split(" "))).isEqualTo(expected);
    }
    return repository;
  }
}
