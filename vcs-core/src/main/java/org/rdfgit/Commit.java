package org.rdfgit;

import java.util.List;
import java.util.Optional;

/**
 * A Git commit.
 *
 * @param id the full hexadecimal id
 * @param parents the ids of its parents, first parent first
 * @param author who wrote the change
 * @param committer who made the commit
 * @param message the whole message, with its trailers
 */
public record Commit(
    String id, List<String> parents, Signature author, Signature committer, String message) {
  /** Returns the first line of the message. */
  public String subject() {
    return message.strip().lines().findFirst().orElse("");
  }

  /** Returns the IRI of what the commit was made from, if its message records one. */
  public Optional<String> source() {
    return RdfGitProvider.get().sourceOf(message);
  }
}
