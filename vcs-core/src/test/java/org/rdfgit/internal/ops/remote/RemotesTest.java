package org.rdfgit.internal.ops.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.CloneOptions;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.InitOptions;
import org.rdfgit.Listener;
import org.rdfgit.LogOptions;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.PushOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.Refs;
import org.rdfgit.Remotes;
import org.rdfgit.internal.testing.BothLayouts;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Sharing, with real Git at the other end. */
class RemotesTest {
  @TempDir Path folder;

  private TestRepository top;

  @BeforeEach
  void makeTheSharedRepository() {
    top = new TestRepository(folder);
    top.git("init", "--bare", "--initial-branch=main", "shared.git");
  }

  private TestRepository inside(String name) {
    TestRepository repository = new TestRepository(folder.resolve(name));
    repository.variables.putAll(top.variables);
    return repository;
  }

  private TestRepository cloneOf(String url, String name, CloneOptions options) {
    RdfGit.clone(url, top.path(name), options.environment(top.variables), Listener.SILENT).close();
    return inside(name);
  }

  private String sharedPath() {
    return folder.resolve("shared.git").toString();
  }

  private static List<String> push(TestRepository repository, PushOptions options) {
    return outcomes(repository.call(git -> git.remotes(repository.variables).push(null, options)));
  }

  private static List<String> fetch(TestRepository repository, boolean prune) {
    return outcomes(
        repository.call(git -> git.remotes(repository.variables).fetch(null, List.of(), prune)));
  }

  private static List<String> outcomes(List<Remotes.Update> updates) {
    return updates.stream().map(update -> update.outcome() + " " + update.target()).toList();
  }

  private static MergeResult.Outcome pull(TestRepository repository) {
    return repository.call(
        git -> git.remotes(repository.variables).pull(null, null, new MergeOptions()).outcome());
  }

  private TestRepository publish(String url, DatasetLayout layout) {
    TestRepository first =
        inside("first")
            .init(new InitOptions().layout(layout))
            .edit("ex:A ex:p 1 .")
            .with(git -> git.remotes(Map.of()).add("origin", url));
    assertThat(push(first, new PushOptions().setUpstream(true)))
        .containsExactly("NEW refs/heads/main");
    return first;
  }

  private void workTogether(String url, DatasetLayout layout) {
    TestRepository first = publish(url, layout);
    TestRepository second =
        cloneOf(url, "shared", new CloneOptions()).edit("ex:A ex:p 1 ; ex:q 1 .").tag("v1");
    second.with(
        git ->
            assertThat(git.refs().upstream("main"))
                .contains(new Refs.Upstream("origin/main", 1, 0)));
    assertThat(push(second, new PushOptions().refspec("main").refspec("v1")))
        .containsExactlyInAnyOrder("FAST_FORWARD refs/heads/main", "NEW refs/tags/v1");
    String before = first.edit("ex:A ex:p 2 .").state();
    assertThat(push(first, new PushOptions())).containsExactly("BEHIND refs/heads/main");
    assertThat(first.state()).isEqualTo(before);
    assertThat(pull(first)).isEqualTo(MergeResult.Outcome.MERGED);
    first.holds("ex:A ex:p 2 ; ex:q 1 .");
    assertThat(first.git("tag")).isEqualTo("v1\n");
    assertThat(push(first, new PushOptions())).containsExactly("FAST_FORWARD refs/heads/main");
    assertThat(fetch(second, false)).containsExactly("FAST_FORWARD refs/remotes/origin/main");
    assertThat(pull(second)).isEqualTo(MergeResult.Outcome.FAST_FORWARD);
    second.holds("ex:A ex:p 2 ; ex:q 1 .");
    top.git("-C", "shared.git", "fsck", "--strict");
  }

  @BothLayouts
  void overFiles(DatasetLayout layout) {
    workTogether(sharedPath(), layout);
  }

  @Test
  void overSshThroughTheUsersOwnCommand() {
    top.write("ssh", "echo \"$1 $2 $3\" > \"$0.log\"; exec sh -c \"$4\"\n")
        .variables
        .put("GIT_SSH_COMMAND", "sh '" + folder.resolve("ssh") + "'");
    workTogether("ssh://me@localhost:2222" + folder.resolve("shared.git"), FILES);
    assertThat(top.read("ssh.log")).isEqualTo("-p 2222 me@localhost\n");
  }

  @Test
  @Tag(Tags.SLOW)
  void overHttpWithTheUsersCredentialHelper() throws IOException {
    try (GitServer server = new GitServer(folder)) {
      String url = server.url() + "/shared.git";
      top.variables.putAll(
          Map.of("GIT_TERMINAL_PROMPT", "0", "GIT_ASKPASS", "", "SSH_ASKPASS", ""));
      assertThat(
              String.join(
                  "\n",
                  top.failure(
                          ErrorCode.REPOSITORY, it -> cloneOf(url, "shared", new CloneOptions()))
                      .hints()))
          .contains("credential helper");
      assertThat(top.path("shared")).doesNotExist();
      top.write("passwords", server.url().replace("//", "//user:secret@") + "\n")
          .variables
          .putAll(
              Map.of(
                  "GIT_CONFIG_COUNT",
                  "1",
                  "GIT_CONFIG_KEY_0",
                  "credential.helper",
                  "GIT_CONFIG_VALUE_0",
                  "store --file " + top.path("passwords")));
      workTogether(url, PATCHES);
      cloneOf(url, "shallow", new CloneOptions().depth(1))
          .with(git -> assertThat(git.log(new LogOptions())).hasSize(1));
      top.refuses(
              ErrorCode.REMOTE_NOT_FOUND,
              it -> cloneOf(server.url() + "/missing.git", "missing", new CloneOptions()))
          .hasMessageContaining("no repository");
    }
  }

  @BothLayouts
  void aColleagueWithPlainGitAddsAReadme(DatasetLayout layout) {
    TestRepository first = publish(sharedPath(), layout);
    top.git("clone", "shared.git", "colleague");
    inside("colleague").commitWithGit("README", "Teas\n").git("push");
    assertThat(pull(first.edit("ex:A ex:p 2 ."))).isEqualTo(MergeResult.Outcome.MERGED);
    first.edit("ex:A ex:p 3 .").holds("ex:A ex:p 3 .");
    assertThat(first.git("show", "HEAD:README")).isEqualTo("Teas\n");
  }

  @Test
  void aCloneIsCleanUnderLineEndConversion() {
    TestRepository first = publish(sharedPath(), FILES);
    first.commit(".gitattributes", "*.ttl text eol=crlf\n").edit("ex:A ex:p '''one\ntwo''' .\n");
    push(first, new PushOptions());
    TestRepository clone = cloneOf(sharedPath(), "shared", new CloneOptions());
    clone.git("config", "core.autocrlf", "true");
    assertThat(clone.read("data.ttl")).contains("one\r\ntwo");
    clone.isClean();
    clone.holds("ex:A ex:p 'one\\ntwo' .");
  }

  @Test
  void theRemotesHooksRunAndTheirRefusalIsShown() {
    TestRepository first = publish(sharedPath(), FILES);
    top.script("shared.git/hooks/pre-receive", "echo frozen until Monday; exit 1");
    first
        .edit("ex:A ex:p 2 .")
        .with(
            git ->
                assertThat(git.remotes(first.variables).push(null, new PushOptions()))
                    .extracting(Remotes.Update::outcome, Remotes.Update::reason)
                    .containsExactly(tuple(Remotes.Outcome.REJECTED, "pre-receive hook declined")));
    assertThat(first.warnings()).contains("remote: frozen until Monday");
  }
}
