package org.rdfgit.internal.ops.adopt;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The conventions of the Ontology Development Kit. People edit {@code src/ontology/zoo-edit.owl}
 * and some of its components, and a release writes the rest.
 */
final class EditFileRules {
  private static final Pattern KIT_FOLDER = Pattern.compile("((?:.*/)?)src/[^/]+/[^/]+");
  private static final Pattern COMPONENT = Pattern.compile("(.*/)?(components|modules|edits)/.*");

  /** How many commits may change other files after a stub's last change. */
  private static final int STUB_COMMITS = 5;

  /** How many times larger than a stub another file is. */
  private static final int STUB_RATIO = 50;

  /** After how many changes of the edit file a file beside it would have been edited too. */
  private static final int TELLING_CHANGES = 10;

  /** The part of the commits, from the end, that counts as recent. */
  private static final int RECENT_PART = 4;

  private final TreeHistory history;
  private final ContentReader reader;
  private final BuildFiles build;

  EditFileRules(TreeHistory history, ContentReader reader, BuildFiles build) {
    this.history = history;
    this.reader = reader;
    this.build = build;
  }

  void apply(Candidates candidates, ImportGraph imports) {
    List<FileHistory> all = candidates.files();
    List<FileHistory> named = all.stream().filter(file -> file.isEditFile).toList();
    List<FileHistory> edits = named.stream().filter(file -> !isStub(file, all)).toList();
    candidates.leaveIf(file -> named.contains(file) && !edits.contains(file), Reason.TOOLING);
    Set<FileHistory> imported = imports.importedBy(edits, List.of());
    candidates.leave(
        file ->
            edits.contains(file)
                ? Optional.empty()
                : edits.stream()
                    .flatMap(edit -> reason(file, edit, imported.contains(file)).stream())
                    .findFirst());
  }

  private boolean isStub(FileHistory edit, List<FileHistory> all) {
    Set<Integer> later = new HashSet<>();
    all.forEach(
        file ->
            file.changes().stream()
                .map(FileHistory.Revision::position)
                .filter(position -> position > edit.lastChange())
                .forEach(later::add));
    int own = edit.changes().size();
    if (later.size() >= STUB_COMMITS && later.size() > 2 * own) {
      return true;
    }
    long size = reader.size(edit.last());
    return own == 0
        && size > 0
        && all.stream().anyMatch(file -> reader.size(file.last()) > size * STUB_RATIO)
        && reader.of(edit).imports().isEmpty();
  }

  /** Returns why a file that stands beside an edit file is no source. */
  Optional<Reason> reason(FileHistory file, FileHistory edit, boolean isImported) {
    String name = edit.subject;
    String subject = file.subject;
    boolean isComponent = isImported || COMPONENT.matcher(file.path).matches();
    boolean isCalledAfter = subject.startsWith(name + '-');
    if (subject.equals(name)) {
      return Optional.of(Reason.RELEASE);
    }
    Matcher kit = KIT_FOLDER.matcher(edit.path);
    if (!kit.matches() || !file.path.startsWith(kit.group(1))) {
      boolean isForm =
          isCalledAfter && !isComponent && file.changesAlone() == 0 && reader.of(file).isReleased();
      return isForm ? Optional.of(Reason.RELEASE) : Optional.empty();
    }
    boolean isInUse =
        file.isEditedByHand()
            && history.countChangesAfter(file.lastChange()) * RECENT_PART
                < history.countChangesAfter(0);
    if (!file.path.startsWith(kit.group(1) + "src/")) {
      return isInUse && !isCalledAfter && !reader.of(file).isReleased()
          ? Optional.empty()
          : Optional.of(Reason.RELEASE);
    }
    if (build.hasTableFor(file.path) || file.path.startsWith(kit.group(1) + "src/patterns/")) {
      return Optional.of(Reason.GENERATED);
    }
    boolean isTelling =
        edit.changes().size() >= TELLING_CHANGES || !reader.of(edit).imports().isEmpty();
    if (!isComponent && !isInUse && isTelling) {
      return Optional.of(Reason.NOT_IMPORTED);
    }
    boolean isBuilt = reader.of(file).isReleased() && !reader.of(edit).isReleased();
    return isBuilt ? Optional.of(Reason.GENERATED) : Optional.empty();
  }
}
