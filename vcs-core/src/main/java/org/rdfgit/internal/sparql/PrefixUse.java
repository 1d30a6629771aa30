package org.rdfgit.internal.sparql;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.naming.PrefixChoice;
import org.rdfgit.internal.term.OboIds;

/** Follows a parser, to learn which names depend on a prefix that files bind differently. */
final class PrefixUse {
  private final PrefixChoice prefixes;
  private final Set<String> declared = new HashSet<>();
  private final Set<String> open = new HashSet<>();

  PrefixUse(PrefixChoice prefixes) {
    this.prefixes = prefixes;
  }

  /** Notes a prefix that the text itself declares. */
  void declare(String prefix) {
    declared.add(prefix);
  }

  /**
   * Notes a name, and returns its IRI if it has one. An OBO id declares no prefix, so that the RDF
   * which a query gives has none either.
   */
  @Nullable String expand(String name, @Nullable String expanded) {
    String prefix = name.substring(0, Math.max(0, name.indexOf(':')));
    if (!declared.contains(prefix) && prefixes.isOpen(prefix)) {
      open.add(name);
    }
    return expanded != null ? expanded : OboIds.toIri(name).orElse(null);
  }

  Set<String> openNames() {
    return open;
  }
}
