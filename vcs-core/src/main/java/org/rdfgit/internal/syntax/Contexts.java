package org.rdfgit.internal.syntax;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.rdfgit.internal.term.Statement;

/** Supplies what a document needs of other files: JSON-LD contexts, and declarations. */
@FunctionalInterface
public interface Contexts {
  Contexts NONE = url -> Optional.empty();

  /** Returns the local file that stands for a URL, if there is one. */
  Optional<Document> find(String url);

  /**
   * Returns what the other files of the dataset say about a term: while parsing, only its types.
   */
  default List<Statement> about(String subject) {
    return List.of();
  }

  /** Returns these contexts with another answer to {@link #about}. */
  default Contexts withDescriptions(Function<String, List<Statement>> descriptions) {
    return new Contexts() {
      @Override
      public Optional<Document> find(String url) {
        return Contexts.this.find(url);
      }

      @Override
      public List<Statement> about(String subject) {
        return descriptions.apply(subject);
      }
    };
  }
}
