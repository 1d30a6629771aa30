package org.rdfgit;

import java.util.ArrayList;
import java.util.List;

/** What to push. By default it is the current branch, to the branch of the same name. */
public final class PushOptions {
  private final List<String> refspecs = new ArrayList<>();
  private boolean force;
  private boolean withLease;
  private boolean setUpstream;
  private boolean dryRun;

  /** Starts with the defaults. */
  public PushOptions() {}

  /** Adds a refspec as Git reads it, such as {@code main}, {@code topic:main} or {@code :old}. */
  public PushOptions refspec(String refspec) {
    refspecs.add(refspec);
    return this;
  }

  /** Returns the refspecs. */
  public List<String> refspecs() {
    return List.copyOf(refspecs);
  }

  /** Overwrites commits that only the remote has. */
  public PushOptions force(boolean value) {
    force = value;
    return this;
  }

  /** Tells whether commits that only the remote has are overwritten. */
  public boolean force() {
    return force;
  }

  /** Overwrites a branch only if it still is where the last fetch saw it. */
  public PushOptions withLease(boolean value) {
    withLease = value;
    return this;
  }

  /** Tells whether a branch is overwritten if it is where the last fetch saw it. */
  public boolean withLease() {
    return withLease;
  }

  /** Makes each pushed branch follow the one that it went to. */
  public PushOptions setUpstream(boolean value) {
    setUpstream = value;
    return this;
  }

  /** Tells whether each pushed branch will follow the one that it went to. */
  public boolean setUpstream() {
    return setUpstream;
  }

  /** Only asks what would happen. */
  public PushOptions dryRun(boolean value) {
    dryRun = value;
    return this;
  }

  /** Tells whether nothing is sent. */
  public boolean dryRun() {
    return dryRun;
  }
}
