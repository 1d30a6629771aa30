package org.rdfgit;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How {@link WorkTree#rename} reads its names, and what it does besides. */
public final class RenameOptions {
  /** What the old name stands for. */
  public enum Scope {
    /** One IRI, however it ends. */
    TERM,
    /** Every IRI that starts with it, however it ends. */
    NAMESPACE
  }

  private @Nullable Scope scope;
  private boolean deprecate;
  private boolean dryRun;
  private @Nullable CommitDetails commit;

  /** Starts with nothing set. */
  public RenameOptions() {}

  /** Says what the old name stands for, which otherwise follows from how it ends. */
  public RenameOptions scope(Scope value) {
    scope = value;
    return this;
  }

  /** Returns the scope, if it is set. */
  public Optional<Scope> scope() {
    return Optional.ofNullable(scope);
  }

  /** Leaves each old term behind as obsolete, with a pointer to the new one. */
  public RenameOptions deprecate(boolean value) {
    deprecate = value;
    return this;
  }

  /** Tells whether old terms are left behind. */
  public boolean deprecate() {
    return deprecate;
  }

  /** Works out the result, and changes nothing. */
  public RenameOptions dryRun(boolean value) {
    dryRun = value;
    return this;
  }

  /** Tells whether nothing is changed. */
  public boolean dryRun() {
    return dryRun;
  }

  /** Commits the rename alone. It is refused if a file to edit has uncommitted work. */
  public RenameOptions commit(CommitDetails details) {
    commit = details;
    return this;
  }

  /** Returns what the commit records, if one is made. */
  public Optional<CommitDetails> commit() {
    return Optional.ofNullable(commit);
  }
}
