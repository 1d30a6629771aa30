package org.rdfgit.internal.cli.twin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rdfgit.internal.cli.Workspace;
import org.rdfgit.internal.testing.Programs;

/** One of two repositories that are set up alike, with its own remote. */
final class Twin {
  private static final String DESCRIBE =
      """
      export GIT_OPTIONAL_LOCKS=0
      commits() { git "$@" --topo-order --reverse --format='commit %H %P|%T %an %at %cn|%s'; }
      refs() {
        git "$@" for-each-ref --format="ref $2 %(refname) %(objecttype) %(symref) %(upstream) \
      %(if)%(*objectname)%(then)%(*objectname) %(subject)%(else)%(objectname)%(end)"
      }
      [ -z "$remote" ] || { commits -C ../remote.git log --all; refs -C ../remote.git; }
      commits log --all --reflog
      refs
      git cat-file --batch-check='state %(rest) %(objectname)' <<END
      MERGE_HEAD merge
      CHERRY_PICK_HEAD cherry-pick
      REVERT_HEAD revert
      END
      [ ! -d .git/rebase-merge ] || echo state pull
      git ls-files --stage -v
      git status --porcelain=v2 --branch --no-ahead-behind --no-renames
      git log --walk-reflogs --all --date=unix --format='reflog %gD %H %gs'
      """;

  private final Path root;
  private final Workspace work;
  private final String path;

  /** Where Git disregards a mode, it depends on times whether a file is written and loses it. */
  private final boolean comparesModes;

  private final Map<String, String> names = new HashMap<>();

  /** Sets it up with the {@code git} of a search path, which does all that rdfgit does not. */
  Twin(Path folder, Setup setup, String path) throws IOException {
    this.path = path;
    comparesModes = !setup.script().contains("fileMode false");
    root = Files.createDirectories(folder).toRealPath();
    Workspace outside = new Workspace(root);
    outside.variables.putAll(variables(0));
    Programs.succeeded(outside.execute("sh", "-ec", setup.wholeScript()));
    work = new Workspace(root.resolve("work"));
    startStep(0);
  }

  private Map<String, String> variables(int step) {
    String date = "@" + (1_700_000_000 + 60 * step) + " +0000";
    return Map.of(
        "PATH", path, "HOME", root.toString(), "GIT_AUTHOR_DATE", date, "GIT_COMMITTER_DATE", date);
  }

  /** Sets the clock, so that no two steps make the same commit. */
  void startStep(int number) {
    work.variables.putAll(variables(number));
  }

  Programs.Result shell(String script) {
    return work.execute("sh", "-c", script);
  }

  Programs.Result rdfgit(String command, String searchPath) {
    work.variables.put("PATH", searchPath);
    try {
      return work.run(command.replace("'", "").split(" ", -1));
    } finally {
      work.variables.put("PATH", path);
    }
  }

  /** Describes refs, state, index, settings of branches, reflogs and files, a fact a line. */
  List<String> describe(boolean withRemote) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line :
        shell((withRemote ? "remote=1\n" : "remote=\n") + DESCRIBE)
            .out()
            .replace(root.toString(), "")
            .lines()
            .toList()) {
      if (line.startsWith("commit ")) {
        String[] parts = line.substring(48).split("\\|", 3);
        String content = named(parts[0]) + parts[1] + KeptDifferences.subject(parts[2]);
        names.putIfAbsent(line.substring(7, 47), "<%08x>".formatted(content.hashCode()));
      } else {
        KeptDifferences.reflog(named(line))
            .filter(entry -> !KeptDifferences.isEarlierPick(entry, lines))
            .ifPresent(lines::add);
      }
    }
    try (Stream<Path> files = Files.walk(work.path(""))) {
      for (Path file : files.sorted().toList()) {
        String name = work.path("").relativize(file).toString();
        if (!('/' + name + '/').contains("/.git/")
            && !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
          lines.add("file " + name + ' ' + content(file));
        }
      }
    }
    if (Files.exists(root.resolve("hooks.log"))) {
      lines.add("hooks " + Files.readAllLines(root.resolve("hooks.log")));
      Files.delete(root.resolve("hooks.log"));
    }
    return lines;
  }

  /** Replaces the id of each commit by a name that stands for its tree, parents and people. */
  private String named(String text) {
    return Pattern.compile("[0-9a-f]{40}")
        .matcher(text)
        .replaceAll(id -> names.getOrDefault(id.group(), id.group()));
  }

  private String content(Path file) throws IOException {
    if (Files.isSymbolicLink(file)) {
      return "-> " + Files.readSymbolicLink(file);
    }
    return (comparesModes && Files.isExecutable(file) ? "executable " : "")
        + KeptDifferences.markers(Files.readString(file, ISO_8859_1))
            .replace("\r", "\\r")
            .replace("\n", "\\n");
  }
}
