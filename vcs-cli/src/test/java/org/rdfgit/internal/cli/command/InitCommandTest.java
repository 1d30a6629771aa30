package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;

/** The options and the output of init. */
class InitCommandTest {
  @TempDir Path folder;

  @Test
  void theOptionsBecomeTheConfig() {
    Workspace repository = new Workspace(folder);
    repository.ok(
        "init", "--include", "onto/**", "--exclude", "onto/imports/**", "--base", "urn:teas:");
    assertThat(repository.read(".rdfgit/config"))
        .contains("include = onto/**", "exclude = onto/imports/**", "base = urn:teas:");
  }

  @Test
  void aRepositoryWithCommitsIsAdopted() {
    Workspace bare = new Workspace(folder.resolve("bare"));
    assertThat(bare.ok("init", "--bare", "--layout", "patches"))
        .startsWith("Initialized")
        .endsWith("(patches layout)\n");
    assertThat(bare.git("rev-parse", "--is-bare-repository")).isEqualTo("true\n");
    assertThat(bare.load("ex:a ex:p 1 .").ok("init")).startsWith("Adopted");
  }
}
