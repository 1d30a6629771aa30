package org.rdfgit.internal.ops.adopt;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.syntax.FileNames;

/**
 * What a file says of itself, and enough of its statements to tell a copy.
 *
 * @param ontology its ontology's IRI as a {@link #key}
 * @param imports the IRIs that it imports, as they are written
 * @param hashes of the statements that describe its terms, sorted, and empty unless it was read
 *     whole
 * @param size the number of all its statements
 */
record FileContent(
    State state,
    Optional<String> ontology,
    Optional<String> version,
    Set<String> imports,
    LongList hashes,
    long size) {
  enum State {
    WHOLE,
    /** It is too large to read whole, or missing from a partial clone or from Git LFS. */
    PARTIAL,
    UNREADABLE
  }

  static final FileContent UNKNOWN =
      new FileContent(
          State.PARTIAL, Optional.empty(), Optional.empty(), Set.of(), LongList.of(), 0);

  /** Hosts that many projects share, with the part of a path that names one of them. */
  private static final Pattern OWNER =
      Pattern.compile(
          "purl\\.obolibrary\\.org/obo/[^/_-]+|(?:w3id\\.org|purl\\.org(?:/net)?|w3\\.org(?:/ns|/\\d+)*)/[^/#]+|[^/#]+");

  /** Returns an IRI without what differs between the ways to write one ontology's. */
  static String key(String iri) {
    String bare = iri.toLowerCase(Locale.ROOT).replaceFirst("^https?://(www\\.)?", "");
    return FileNames.stem(StringUtils.stripEnd(bare, "/#"));
  }

  /** Returns who publishes the ontology: its host, or its project on a shared one. */
  Optional<String> owner() {
    return ontology.map(OWNER::matcher).filter(Matcher::lookingAt).map(Matcher::group);
  }

  /** Tells whether a release's tools gave it a version IRI, as those of the OBO Foundry do. */
  boolean isReleased() {
    return version.filter(iri -> iri.matches(".*releases/\\d{4}-\\d\\d-\\d\\d.*")).isPresent();
  }

  boolean hasSameOntology(FileContent other) {
    return ontology.isPresent() && ontology.equals(other.ontology);
  }

  /** Tells whether both have one ontology IRI, or many of the same statements. */
  boolean isVersionOf(FileContent other) {
    return hasSameOntology(other) || overlap(other).orElse(0) >= CopyRules.RELATED;
  }

  boolean hasOtherOntology(FileContent other) {
    return ontology.isPresent() && other.ontology.isPresent() && !ontology.equals(other.ontology);
  }

  /** Returns the share of the smaller file's statements that the other has, if both have any. */
  OptionalDouble overlap(FileContent other) {
    int least = Math.min(hashes.size(), other.hashes.size());
    int shared = 0;
    for (int own = 0, theirs = 0; own < hashes.size() && theirs < other.hashes.size(); ) {
      int order = Long.compare(hashes.getLong(own), other.hashes.getLong(theirs));
      shared += order == 0 ? 1 : 0;
      own += order <= 0 ? 1 : 0;
      theirs += order >= 0 ? 1 : 0;
    }
    return least == 0 ? OptionalDouble.empty() : OptionalDouble.of(shared / (double) least);
  }
}
