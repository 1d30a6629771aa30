package org.rdfgit.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.internal.cli.Workspace;

/** The options and the output of clone, fetch, pull, push and remote. */
class RemoteCommandsTest {
  @TempDir Path folder;

  private Workspace top;

  @BeforeEach
  void makeTheSharedRepository() {
    top = new Workspace(folder);
    top.git("init", "--bare", "--initial-branch=main", "shared.git");
  }

  private Workspace inside(String name) {
    Workspace workspace = new Workspace(folder.resolve(name));
    workspace.variables.putAll(top.variables);
    return workspace;
  }

  private Workspace publish(String url) {
    Workspace first = inside("first");
    first.ok("init");
    first.edit("ex:A ex:p 1 .").ok("remote", "add", "origin", url);
    assertThat(first.ok("push", "-u")).isEqualTo("new: main -> main\n");
    return first;
  }

  private void workTogether(String url) {
    Workspace first = publish(url);
    top.ok("clone", url);
    Workspace second = inside("shared");
    second.edit("ex:A ex:p 1 ; ex:q 1 .").ok("tag", "v1");
    assertThat(second.ok("status")).contains("ahead of 'origin/main' by 1 commit");
    assertThat(second.ok("push", "origin", "main", "v1"))
        .contains("fast-forward: main -> main", "new: v1 -> v1");
    first.edit("ex:A ex:p 2 .");
    assertThat(first.refused(1, "push"))
        .contains("refused: main -> main", "hint: Merge its commits with 'rdfgit pull'");
    first.ok("pull");
    first.holds("ex:A ex:p 2 ; ex:q 1 .");
    assertThat(first.ok("tag")).isEqualTo("v1\n");
    first.ok("push");
    assertThat(second.ok("fetch")).isEqualTo("fast-forward: main -> origin/main\n");
    assertThat(second.ok("pull")).startsWith("Fast-forward");
    second.holds("ex:A ex:p 2 ; ex:q 1 .");
    top.git("-C", "shared.git", "fsck", "--strict");
  }

  @Test
  void overSshThroughTheUsersOwnCommand() {
    top.write("ssh", "echo \"$1 $2 $3\" > \"$0.log\"; exec sh -c \"$4\"\n")
        .variables
        .put("GIT_SSH_COMMAND", "sh '" + folder.resolve("ssh") + "'");
    workTogether("ssh://me@localhost:2222" + folder.resolve("shared.git"));
    assertThat(top.read("ssh.log")).isEqualTo("-p 2222 me@localhost\n");
  }

  @Test
  void theRemotesHooksRunAndTheirRefusalIsShown() {
    Workspace first = publish("../shared.git");
    top.script("shared.git/hooks/pre-receive", "echo frozen until Monday; exit 1");
    assertThat(first.edit("ex:A ex:p 2 .").refused(1, "push"))
        .contains("remote: frozen until Monday", "pre-receive hook declined");
  }

  @Test
  void branchesAreForcedDeletedAndPruned() {
    Workspace first = publish("../shared.git");
    first.ok("tag", "v1");
    first.ok("push", "origin", "main:old", "--tags");
    top.ok("clone", "shared.git", "-b", "v1");
    Workspace second = inside("shared");
    assertThat(second.ok("branch")).startsWith("* (HEAD detached").doesNotContain("main");
    first.edit("ex:A ex:p 2 .").ok("push");
    assertThat(first.ok("push", "origin", "--delete", "old")).isEqualTo("deleted: old\n");
    second.ok("switch", "main");
    assertThat(second.edit("ex:A ex:p 3 .").refused(1, "push", "--force-with-lease"))
        .contains("moved since the last fetch");
    assertThat(second.ok("fetch", "--prune")).contains("deleted: origin/old");
    assertThat(second.ok("push", "--force-with-lease")).isEqualTo("forced: main -> main\n");
    second.ok("remote", "remove", "origin");
    assertThat(second.ok("branch", "-a")).isEqualTo("* main\n");
    assertThat(second.refused(2, "pull")).contains("no remote named 'origin'");
  }

  @Test
  void aCloneMayBeShallow() {
    publish("../shared.git").edit("ex:A ex:p 2 .").ok("push");
    top.ok("clone", "--depth", "1", top.path("shared.git").toUri().toString(), "shallow");
    assertThat(inside("shallow").ok("log", "--oneline").lines()).hasSize(1);
  }
}
