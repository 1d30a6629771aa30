package org.rdfgit;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What to check. By default it is the working tree, or HEAD in a bare repository. */
public final class CheckOptions {
  private @Nullable String at;
  private @Nullable String since;
  private @Nullable String accept;
  private @Nullable String rules;
  private boolean staged;
  private boolean strict;
  private boolean onlyNew;

  /** Starts with the defaults. */
  public CheckOptions() {}

  /** Checks a commit. */
  public CheckOptions at(String revision) {
    at = revision;
    return this;
  }

  /** Returns the commit, if it is set. */
  public Optional<String> at() {
    return Optional.ofNullable(at);
  }

  /** Checks the index, as the commit of it would be. */
  public CheckOptions staged(boolean value) {
    staged = value;
    return this;
  }

  /** Tells whether the index is checked. */
  public boolean staged() {
    return staged;
  }

  /** Names the release to compare with, in place of the last tag. */
  public CheckOptions since(String revision) {
    since = revision;
    return this;
  }

  /** Returns the release, if it is set. */
  public Optional<String> since() {
    return Optional.ofNullable(since);
  }

  /**
   * Adds each finding that would fail to {@code .rdfgit/accepted.tsv} in the working tree, with a
   * reason. It goes with neither {@link #at} nor {@link #staged}.
   */
  public CheckOptions accept(String reason) {
    accept = reason;
    return this;
  }

  /** Returns the reason for which findings are accepted, if that is set. */
  public Optional<String> accept() {
    return Optional.ofNullable(accept);
  }

  /**
   * Takes the settings, shapes, queries and accepted findings from another commit, such as the base
   * of a pull request. Files that its settings select must pass too.
   */
  public CheckOptions rules(String revision) {
    rules = revision;
    return this;
  }

  /** Returns the commit that has the rules, if it is set. */
  public Optional<String> rules() {
    return Optional.ofNullable(rules);
  }

  /** Makes warnings fail too, as {@code check.strict} does. */
  public CheckOptions strict(boolean value) {
    strict = value;
    return this;
  }

  /** Tells whether warnings fail too. */
  public boolean strict() {
    return strict;
  }

  /** Lets the findings pass that the release had too, as {@code check.onlyNew} does. */
  public CheckOptions onlyNew(boolean value) {
    onlyNew = value;
    return this;
  }

  /** Tells whether only new findings fail. */
  public boolean onlyNew() {
    return onlyNew;
  }
}
