package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.util.FileUtils;
import org.eclipse.jgit.util.QuotedString;
import org.rdfgit.internal.base.DurableFiles;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.WindowsFiles;

/**
 * Git's record of a rebase, in {@code rebase-merge}. Plain Git can go on with one of ours, or abort
 * it.
 */
public final class RebaseState {
  /** The ref of the commit that has stopped. */
  public static final String HEAD = "REBASE_HEAD";

  private static final String TODO = "git-rebase-todo";
  private static final String REWRITTEN = "rewritten-list";
  private static final String DETACHED = "detached HEAD";

  /** An empty file that marks a rebase as ours. */
  private static final String OWN = "rdfgit";

  /**
   * What a rebase set out to do.
   *
   * @param branch its full name; none if HEAD was detached
   */
  public record Start(Optional<String> branch, ObjectId head, ObjectId onto) {}

  private final Repository git;
  private final Path folder;

  public RebaseState(Repository git) {
    this.git = git;
    folder = git.getDirectory().toPath().resolve("rebase-merge");
  }

  /** Tells whether anybody's rebase, or {@code git am}, is under way. */
  public boolean exists() {
    return Files.isDirectory(folder) || Files.isDirectory(folder.resolveSibling("rebase-apply"));
  }

  public boolean isOwn() {
    return Files.exists(folder.resolve(OWN));
  }

  /** Starts the record, whole or not at all. */
  public void begin(Start start, List<? extends ObjectId> todo) throws IOException {
    Path draft = folder.resolveSibling("rdfgit-rebase");
    FileUtils.delete(draft.toFile(), FileUtils.RECURSIVE | FileUtils.SKIP_MISSING);
    Files.createDirectory(draft);
    Map<String, String> files =
        Map.of(
            "head-name",
            start.branch().orElse(DETACHED) + '\n',
            "orig-head",
            start.head().name() + '\n',
            "onto",
            start.onto().name() + '\n',
            TODO,
            picks(todo),
            "end",
            todo.size() + "\n",
            "msgnum",
            "0\n",
            "interactive",
            "",
            "drop_redundant_commits",
            "",
            OWN,
            "");
    for (Map.Entry<String, String> file : files.entrySet()) {
      DurableFiles.replace(draft.resolve(file.getKey()), file.getValue().getBytes(UTF_8));
    }
    WindowsFiles.rename(draft, folder);
  }

  public Start start() throws IOException {
    return new Start(
        Optional.of(read("head-name").strip()).filter(name -> !name.equals(DETACHED)),
        ObjectId.fromString(read("orig-head").strip()),
        ObjectId.fromString(read("onto").strip()));
  }

  /**
   * Returns the commits that are left, and refuses a list that somebody has given other commands.
   */
  public List<ObjectId> todo() throws IOException {
    List<ObjectId> commits = new ArrayList<>();
    for (String line :
        read(TODO)
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .toList()) {
      String[] words = line.split("\\s+", 3);
      ObjectId commit =
          words.length > 1 && words[0].matches("p|pick")
              ? CommitGraph.resolveStable(git, words[1])
              : null;
      if (commit == null) {
        throw Errors.badFile(
            folder.resolve(TODO).toString(),
            "'" + line + "' is no pick",
            "Go on with 'git rebase --continue'.");
      }
      commits.add(commit);
    }
    return commits;
  }

  /** Records what is left once HEAD has moved, and adds to the pairs of old and new ids. */
  public void advance(List<? extends ObjectId> todo, String rewritten) throws IOException {
    write(REWRITTEN, rewritten() + rewritten);
    write(TODO, picks(todo));
    write("msgnum", NumberUtils.toInt(read("end").strip()) - todo.size() + "\n");
  }

  public String rewritten() throws IOException {
    return read(REWRITTEN);
  }

  /** Records what plain Git needs to commit the step that has stopped. */
  public void stopAt(ObjectId commit, PersonIdent author, String message) throws IOException {
    write("message", message);
    write("stopped-sha", commit.name() + '\n');
    write("done", read("done") + picks(List.of(commit)));
    Map<String, String> variables = Identities.variables("GIT_AUTHOR_", author);
    write(
        "author-script",
        Stream.of("GIT_AUTHOR_NAME", "GIT_AUTHOR_EMAIL", "GIT_AUTHOR_DATE")
            .map(name -> name + '=' + QuotedString.BOURNE.quote(variables.get(name)) + '\n')
            .collect(Collectors.joining()));
  }

  /** Forgets the step that had stopped. */
  public void clearStop() throws IOException {
    new RootRefs(git).delete(HEAD);
    for (String name : List.of("message", "stopped-sha", "author-script")) {
      Files.deleteIfExists(folder.resolve(name));
    }
  }

  /** Returns the file in which Git keeps the id of a rebase's autostash. */
  Path autostashFile() {
    return folder.resolve("autostash");
  }

  /** Ends the record at once, so that no half of it is ever found. */
  public void drop() throws IOException {
    clearStop();
    Path gone = folder.resolveSibling("rdfgit-rebase");
    FileUtils.delete(gone.toFile(), FileUtils.RECURSIVE | FileUtils.SKIP_MISSING);
    WindowsFiles.rename(folder, gone);
    FileUtils.delete(gone.toFile(), FileUtils.RECURSIVE);
  }

  private static String picks(List<? extends ObjectId> commits) {
    return commits.stream()
        .map(commit -> "pick " + commit.name() + '\n')
        .collect(Collectors.joining());
  }

  private String read(String name) throws IOException {
    return Files.exists(folder.resolve(name)) ? Files.readString(folder.resolve(name)) : "";
  }

  private void write(String name, String text) throws IOException {
    DurableFiles.replace(folder.resolve(name), text.getBytes(UTF_8));
  }
}
