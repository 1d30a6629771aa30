package org.rdfgit;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to commit from the working tree. By default it commits what is staged. */
public final class CommitOptions {
  private final CommitDetails details;
  private List<String> paths = List.of();
  private @Nullable Consumer<Path> editor;
  private boolean all;
  private boolean amend;
  private boolean allowEmpty;

  /** Starts from what the commit records. */
  public CommitOptions(CommitDetails details) {
    this.details = details;
  }

  /** Returns what the commit records. */
  public CommitDetails details() {
    return details;
  }

  /** Sets what lets the user edit the file of the message, unless the details give a message. */
  public CommitOptions editor(Consumer<Path> value) {
    editor = value;
    return this;
  }

  /** Returns the editor, if it is set. */
  public Optional<Consumer<Path>> editor() {
    return Optional.ofNullable(editor);
  }

  /** Adds these paths first; see {@link WorkTree} for how paths are written. */
  public CommitOptions paths(List<String> value) {
    paths = List.copyOf(value);
    return this;
  }

  /** Returns the paths that are added first. */
  public List<String> paths() {
    return paths;
  }

  /** Adds every tracked file that changed first. */
  public CommitOptions all(boolean value) {
    all = value;
    return this;
  }

  /** Tells whether every tracked file that changed is added first. */
  public boolean all() {
    return all;
  }

  /** Replaces the current commit, keeping its author and message unless they are set. */
  public CommitOptions amend(boolean value) {
    amend = value;
    return this;
  }

  /** Tells whether the current commit is replaced. */
  public boolean amend() {
    return amend;
  }

  /** Commits even when no file changed. */
  public CommitOptions allowEmpty(boolean value) {
    allowEmpty = value;
    return this;
  }

  /** Tells whether a commit that changes no file is made. */
  public boolean allowEmpty() {
    return allowEmpty;
  }
}
