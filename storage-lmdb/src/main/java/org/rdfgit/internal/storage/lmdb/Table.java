package org.rdfgit.internal.storage.lmdb;

/** The LMDB databases. Keys sort as unsigned bytes; integers in them are big-endian. */
public enum Table {
  /** Term id to UTF-8. */
  TERMS,
  /** Hash of a term to its id. */
  TERM_IDS,
  /** Version key to version number. */
  VERSION_KEYS,
  /** Version number to its record. */
  VERSIONS,
  /** Chain number to its snapshot file and its count of flips. */
  CHAINS,
  /** Version number, side and block number to a block of that version's changeset. */
  CHANGESETS,
  /** Chain, index and statement to the statement's flip list. */
  FLIPS,
  /** Cache key to the entry's number, size and header. */
  PARSED,
  /** Entry number, set and block number to a block of statements. */
  PARSED_SETS
}
