package org.rdfgit.internal.ops.remote;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.CloneOptions;
import org.rdfgit.InitOptions;
import org.rdfgit.Listener;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.PushOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.Remotes;
import org.rdfgit.internal.testing.TestRepository;

/** A shared repository with one commit, our clone of it, and that of a colleague with plain Git. */
final class Team {
  final TestRepository top;
  final TestRepository ours;
  final TestRepository colleague;
  final String url;

  Team(Path folder, boolean gitInstalled) {
    top = new TestRepository(folder);
    top.git("init", "--bare", "--initial-branch=main", "shared.git");
    url = top.path("shared.git").toString();
    colleague = inside("colleague").init(new InitOptions()).edit("ex:A ex:p 1 .");
    colleague.git("remote", "add", "origin", url);
    colleague.git("push", "-u", "origin", "main");
    top.git("clone", url, "ours");
    top.write("gitconfig", "").variables.put("GIT_CONFIG_GLOBAL", top.path("gitconfig").toString());
    if (!gitInstalled) {
      top.variables.put("PATH", top.path("no-programs").toString());
    }
    ours = inside("ours");
  }

  TestRepository inside(String name) {
    TestRepository repository = new TestRepository(top.path(name));
    repository.variables.putAll(top.variables);
    return repository;
  }

  /** Sets keys and values, in turn, in the user's config. */
  void configure(String... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      top.git("config", "--global", "--add", pairs[i], pairs[i + 1]);
    }
  }

  /** Has the colleague push a commit to some refs, and returns its id. */
  String theyPush(String... targets) {
    colleague.commitWithGit("notes.txt", colleague.id("HEAD"));
    for (String target : targets) {
      colleague.git("push", "--force", "origin", "HEAD:refs/" + target);
    }
    return colleague.id("HEAD");
  }

  /** Returns the id of a revision in a bare repository, or nothing. */
  String idIn(String name, String revision) {
    return top.tryGit("-C", name, "rev-parse", "-q", "--verify", revision).out().strip();
  }

  String shared(String revision) {
    return idIn("shared.git", revision);
  }

  TestRepository cloneOf(String from, CloneOptions options) {
    RdfGit.clone(from, top.path("clone"), options.environment(top.variables), Listener.SILENT)
        .close();
    return inside("clone");
  }

  List<String> fetch(@Nullable String remote, String... refspecs) {
    return text(
        ours.call(git -> git.remotes(ours.variables).fetch(remote, List.of(refspecs), false)));
  }

  MergeResult.Outcome pull(@Nullable String remote, @Nullable String branch) {
    return ours.call(
        git -> git.remotes(ours.variables).pull(remote, branch, new MergeOptions()).outcome());
  }

  List<String> push(String... refspecs) {
    return push(new PushOptions(), refspecs);
  }

  List<String> push(PushOptions options, String... refspecs) {
    Stream.of(refspecs).forEach(options::refspec);
    return text(ours.call(git -> git.remotes(ours.variables).push(null, options)));
  }

  private static List<String> text(List<Remotes.Update> updates) {
    return updates.stream()
        .map(
            update ->
                update.outcome()
                    + " "
                    + update.source()
                    + ':'
                    + update.target()
                    + (update.isRefused() ? " (" + update.reason() + ')' : ""))
        .map(line -> line.replace("refs/", ""))
        .sorted()
        .toList();
  }
}
