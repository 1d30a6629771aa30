package org.rdfgit.internal.ops.remote;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.rdfgit.Remotes;

/**
 * What a {@code git fetch} has done. Its report shortens names, and may list a ref that was not
 * written in the end, so each row is held against the refs before and after.
 */
final class FetchReport {
  /** A flag, a summary, the source and the target. */
  static final Pattern ROW =
      Pattern.compile(" ([ +\\-t*!=]) (\\[[^\\]]*\\]|\\S+) +(\\S+) +-> (\\S+)(?: +\\(.*\\))? *");

  private static final List<String> FOLDERS =
      List.of(Constants.R_REMOTES, Constants.R_HEADS, Constants.R_TAGS, "");

  private final Repository git;
  private final Map<String, ObjectId> before;

  /** Notes the refs, before the fetch. */
  FetchReport(Repository git) throws IOException {
    this.git = git;
    before = refs();
  }

  private Map<String, ObjectId> refs() throws IOException {
    return git.getRefDatabase().getRefs().stream()
        .filter(ref -> !ref.isSymbolic() && ref.getObjectId() != null)
        .collect(Collectors.toMap(Ref::getName, Ref::getObjectId));
  }

  List<Remotes.Update> read(List<String> messages) throws IOException {
    Map<String, ObjectId> after = refs();
    Set<String> changed = new HashSet<>(before.keySet());
    changed.addAll(after.keySet());
    changed.removeIf(name -> Objects.equals(before.get(name), after.get(name)));
    return messages.stream()
        .takeWhile(line -> !line.startsWith("Fetching submodule "))
        .map(ROW::matcher)
        .filter(row -> row.matches() && !row.group(4).equals(Constants.FETCH_HEAD))
        .filter(row -> !row.group(1).equals("="))
        .flatMap(row -> describe(row, changed).stream())
        .toList();
  }

  /** Describes a row, and takes its ref out of those that have changed. */
  private Optional<Remotes.Update> describe(Matcher row, Set<String> changed) {
    String flag = row.group(1);
    List<String> names = FOLDERS.stream().map(folder -> folder + row.group(4)).toList();
    Optional<String> written =
        names.stream().filter(name -> !flag.equals("!") && changed.contains(name)).findFirst();
    written.ifPresent(changed::remove);
    boolean isTag = row.group(2).contains("tag") || row.group().contains("existing tag");
    String target =
        written
            .or(() -> names.stream().filter(name -> !isTag && before.containsKey(name)).findFirst())
            .orElse(fullName(row.group(4), isTag ? Constants.R_TAGS : Constants.R_REMOTES));
    String source = fullName(row.group(3), isTag ? Constants.R_TAGS : Constants.R_HEADS);
    if (written.isEmpty()) {
      // A symbolic ref that was pruned is no change of its own.
      return flag.equals("-") && !before.containsKey(target)
          ? Optional.empty()
          : Optional.of(
              Refusals.of(
                  flag.equals("-") ? "" : source,
                  target,
                  row.group(2).equals("[rejected]") ? Refusals.DIFFERS_HERE : Refusals.UNWRITABLE));
    }
    Remotes.Outcome outcome =
        switch (flag) {
          case "*" -> Remotes.Outcome.NEW;
          case " " -> Remotes.Outcome.FAST_FORWARD;
          case "-" -> Remotes.Outcome.DELETED;
          default -> Remotes.Outcome.FORCED;
        };
    return Optional.of(new Remotes.Update(flag.equals("-") ? "" : source, target, outcome, null));
  }

  private static String fullName(String name, String folder) {
    return name.startsWith(Constants.R_REFS) || name.equals(Constants.HEAD) ? name : folder + name;
  }
}
