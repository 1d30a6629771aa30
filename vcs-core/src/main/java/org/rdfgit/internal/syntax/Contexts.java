package org.rdfgit.internal.syntax;

import java.util.Optional;

/** Supplies the JSON-LD contexts that a document refers to. */
@FunctionalInterface
public interface Contexts {
  Contexts NONE = url -> Optional.empty();

  /** Returns the local file that stands for a URL, if there is one. */
  Optional<Document> find(String url);
}
