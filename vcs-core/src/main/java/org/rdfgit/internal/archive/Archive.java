package org.rdfgit.internal.archive;

import java.util.Optional;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;

/**
 * The versions of a dataset, indexed for queries. It is a cache of what Git holds: a version never
 * changes once it is stored, and anything may be absent.
 *
 * <p>Threads and processes may share an archive. Every method, and every cursor, throws {@link
 * ArchiveDamagedException} when it meets damage; it is then empty when it is next opened.
 */
public interface Archive {
  Dictionary dictionary();

  /** Returns the cache of parsed files. */
  ParseCache parseCache();

  /** Returns the place for this process's large intermediate results. */
  Scratch scratch();

  Optional<ArchivedVersion> version(String key);

  /** Stores a version as the snapshot of a new chain. If the key is taken, that version stays. */
  ArchivedVersion start(String key, QuadSet dataset, String metadata);

  /**
   * Stores a version as a changeset that is net against its parent. If the key is taken, that
   * version stays.
   */
  ArchivedVersion append(String key, ArchivedVersion parent, Changeset changes, String metadata);

  /** Answers a delta materialisation (DM) query, in the order of the pattern's rotation. */
  Cursor<IdChange> delta(ArchivedVersion from, ArchivedVersion to, IdPattern pattern);
}
