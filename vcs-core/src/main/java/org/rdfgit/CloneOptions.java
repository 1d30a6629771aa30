package org.rdfgit;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to clone. By default the whole history comes, and the remote's own branch is checked out. */
public final class CloneOptions {
  private Map<String, String> environment = Map.of();
  private @Nullable String branch;
  private int depth;
  private boolean bare;

  /** Starts with the defaults. */
  public CloneOptions() {}

  /** Sets variables for other programs; see {@link RdfGit#remotes}. */
  public CloneOptions environment(Map<String, String> value) {
    environment = Map.copyOf(value);
    return this;
  }

  /** Returns the variables for other programs. */
  public Map<String, String> environment() {
    return environment;
  }

  /** Checks out this branch or tag. */
  public CloneOptions branch(String name) {
    branch = name;
    return this;
  }

  /** Returns the branch or tag, if it is set. */
  public Optional<String> branch() {
    return Optional.ofNullable(branch);
  }

  /** Takes only this many commits of each branch; 0 takes all. */
  public CloneOptions depth(int commits) {
    depth = commits;
    return this;
  }

  /** Returns how many commits are taken; 0 for all. */
  public int depth() {
    return depth;
  }

  /** Makes a repository without a working tree. */
  public CloneOptions bare(boolean value) {
    bare = value;
    return this;
  }

  /** Tells whether the clone is bare. */
  public boolean bare() {
    return bare;
  }
}
