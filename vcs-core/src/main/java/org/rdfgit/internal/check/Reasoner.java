package org.rdfgit.internal.check;

import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rdfgit.InferredDiff;
import org.rdfgit.Place;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.layout.Dataset;
import org.rdfgit.internal.quads.IdQuad;

/** Reasons over datasets as OWL ontologies. It is found with {@link ServiceLoader}. */
public interface Reasoner {
  /**
   * A dataset, whose tree holds its imports.
   *
   * @param places finds where a statement stands, which is costly to prepare
   */
  record Input(
      Dataset dataset, Dictionary dictionary, Supplier<Function<IdQuad, Optional<Place>>> places) {}

  static Reasoner load() {
    return ServiceLoader.load(Reasoner.class, Reasoner.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                Errors.repository(
                    "the reasoner is not on the class path", "Add the hooks module."));
  }

  /** Compares what follows from each. It fails for a missing import, and at the time limit. */
  InferredDiff compare(Input before, Input after);
}
