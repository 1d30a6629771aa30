package org.rdfgit.internal.storage.chain;

import java.util.Optional;
import java.util.function.Supplier;
import org.rdfgit.internal.archive.ArchivedVersion;
import org.rdfgit.internal.quads.Changeset;

/**
 * A version on its way into a pack.
 *
 * @param parent the key of the version that its changes are against
 */
public record VersionToPack(
    ArchivedVersion version, Optional<String> parent, Supplier<Changeset> changes) {
  /** Starts the dictionary entry of a version's key, so that it is never taken for a term. */
  public static final String KEY_MARK = "@";

  /** Likewise for its notes. */
  public static final String NOTES_MARK = "#";
}
