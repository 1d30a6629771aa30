package org.rdfgit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Other Git repositories, over file, SSH and HTTP(S). A remote is given by its name or its URL;
 * null is the one that the current branch follows, else {@code origin}.
 */
public interface Remotes {
  /**
   * A named remote.
   *
   * @param name such as {@code origin}
   * @param url where it is, without any password
   */
  record Remote(String name, String url) {}

  /**
   * What a fetch or push did to one ref.
   *
   * @param source the full name of the ref that was sent; empty for a deletion
   * @param target the full name of the ref that was to change
   * @param outcome what happened
   * @param reason why it was rejected, or null
   */
  record Update(String source, String target, Outcome outcome, @Nullable String reason) {
    /** Tells whether the ref stayed as it was against the caller's wish. */
    public boolean isRefused() {
      return outcome == Outcome.BEHIND || outcome == Outcome.REJECTED;
    }
  }

  /** What happened to a ref. */
  enum Outcome {
    /** It had the commit already. */
    UP_TO_DATE,
    /** It was made. */
    NEW,
    /** It moved forward. */
    FAST_FORWARD,
    /** It was overwritten. */
    FORCED,
    /** It was deleted. */
    DELETED,
    /** It was left alone, because it has commits that the source lacks. */
    BEHIND,
    /** It was left alone for another reason. */
    REJECTED
  }

  /** Returns the remotes by name. */
  List<Remote> list();

  /** Names a remote, all of whose branches are then fetched. */
  void add(String name, String url);

  /** Forgets a remote, with what was fetched of its branches. */
  void remove(String name);

  /** Changes where a remote is. */
  void setUrl(String name, String url);

  /**
   * Fetches, and returns the refs that changed.
   *
   * @param refspecs as in Git; none for the remote's own
   * @param prune whether to drop the branches that the remote no longer has
   */
  List<Update> fetch(@Nullable String remote, List<String> refspecs, boolean prune);

  /** Fetches, and merges a branch: by default the one that the current branch follows. */
  MergeResult pull(@Nullable String remote, @Nullable String branch, MergeOptions options);

  /** Pushes. A refusal by the remote is a result, not an exception. */
  List<Update> push(@Nullable String remote, PushOptions options);
}
