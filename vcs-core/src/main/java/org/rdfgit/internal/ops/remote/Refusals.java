package org.rdfgit.internal.ops.remote;

import java.util.List;
import org.rdfgit.Listener;
import org.rdfgit.Remotes;

/** Why a ref was left alone, in the same words whoever did the transfer. */
final class Refusals {
  static final String DIFFERS_HERE = "it names another commit here";
  static final String UNWRITABLE = "the ref cannot be written";
  static final String OTHER_TAG = "the remote has another tag of this name";
  static final String BEHIND = "the remote has commits that this branch lacks";
  static final String MOVED = "it has moved since the last fetch";
  static final String NO_SUCH_REF = "the remote has no such ref";
  static final String NO_DELETION = "the remote deletes no refs";
  static final String NO_REASON = "the remote gave no reason";

  private Refusals() {}

  static Remotes.Update of(String source, String target, String reason) {
    return new Remotes.Update(
        source,
        target,
        reason.equals(BEHIND) ? Remotes.Outcome.BEHIND : Remotes.Outcome.REJECTED,
        reason);
  }

  /** Tells of the refusals of a fetch whose result nobody sees. */
  static void warn(List<Remotes.Update> updates, Listener listener) {
    updates.stream()
        .filter(Remotes.Update::isRefused)
        .forEach(
            update -> listener.warning(update.target() + " was not fetched: " + update.reason()));
  }
}
