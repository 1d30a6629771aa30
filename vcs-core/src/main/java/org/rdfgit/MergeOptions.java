package org.rdfgit;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to merge, revert or cherry-pick. An option that an operation has no use for is refused. */
public final class MergeOptions {
  /** Whether a branch that is only behind is moved without a merge commit. */
  public enum FastForward {
    /** It is, which is the default. */
    ALLOW,
    /** A merge commit is always made. */
    NEVER,
    /** Any other merge is refused. */
    ONLY
  }

  private final CommitDetails details = new CommitDetails();
  private @Nullable FastForward fastForward;
  private @Nullable Boolean rebase;
  private Conflict.@Nullable Choice prefer;
  private @Nullable String about;
  private int mainline = 1;
  private boolean renames = true;
  private boolean dryRun;
  private boolean noCommit;
  private boolean allowUnrelated;

  /** Starts with the defaults. */
  public MergeOptions() {}

  /** Returns what new commits record, to be read or set. The default message is Git's. */
  public CommitDetails details() {
    return details;
  }

  /** Sets whether a merge may, or must, be a fast-forward. */
  public MergeOptions fastForward(FastForward value) {
    fastForward = value;
    return this;
  }

  /** Returns whether a merge may, or must, be a fast-forward. */
  public FastForward fastForward() {
    return Objects.requireNonNullElse(fastForward, FastForward.ALLOW);
  }

  /**
   * Tells whether that was set here, in which case {@code merge.ff} and {@code pull.ff} have no
   * say.
   */
  public boolean isFastForwardSet() {
    return fastForward != null;
  }

  /** Sets whether a pull replays the local commits, in place of {@code pull.rebase}. */
  public MergeOptions rebase(boolean value) {
    rebase = value;
    return this;
  }

  /** Returns whether a pull replays the local commits, if that is set. */
  public Optional<Boolean> rebase() {
    return Optional.ofNullable(rebase);
  }

  /** Settles every conflict one way, so that the operation never stops. */
  public MergeOptions prefer(Conflict.Choice value) {
    prefer = value;
    return this;
  }

  /** Returns how conflicts are settled, if that is set. */
  public Optional<Conflict.Choice> prefer() {
    return Optional.ofNullable(prefer);
  }

  /** Limits a revert or cherry-pick to one resource, written as {@link Version#term} reads it. */
  public MergeOptions about(String term) {
    about = term;
    return this;
  }

  /** Returns the resource, if it is set. */
  public Optional<String> about() {
    return Optional.ofNullable(about);
  }

  /** Sets the parent, from 1, against which a merge commit is reverted or cherry-picked. */
  public MergeOptions mainline(int parent) {
    mainline = parent;
    return this;
  }

  /** Returns that parent; the first by default. */
  public int mainline() {
    return mainline;
  }

  /** Sets whether one side's changes follow the terms that the other renamed, as by default. */
  public MergeOptions renames(boolean value) {
    renames = value;
    return this;
  }

  /** Tells whether changes follow renamed terms, unless {@code merge.renames} is false. */
  public boolean renames() {
    return renames;
  }

  /** Only works out the result, and changes nothing. */
  public MergeOptions dryRun(boolean value) {
    dryRun = value;
    return this;
  }

  /** Tells whether nothing is changed. */
  public boolean dryRun() {
    return dryRun;
  }

  /** Stops a merge before its commit, even without a conflict. */
  public MergeOptions noCommit(boolean value) {
    noCommit = value;
    return this;
  }

  /** Tells whether a merge always stops before its commit. */
  public boolean noCommit() {
    return noCommit;
  }

  /** Lets a merge join histories that share no commit. */
  public MergeOptions allowUnrelated(boolean value) {
    allowUnrelated = value;
    return this;
  }

  /** Tells whether histories that share no commit are merged. */
  public boolean allowUnrelated() {
    return allowUnrelated;
  }
}
