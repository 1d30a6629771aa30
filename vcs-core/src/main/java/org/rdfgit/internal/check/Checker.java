package org.rdfgit.internal.check;

import java.util.Optional;
import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.internal.git.Tree;

/**
 * Runs the checks of a dataset's own settings. It is found with {@link java.util.ServiceLoader}.
 */
public interface Checker {
  /** Returns the findings. A check that cannot run is bad input. */
  CheckReport check(CheckTarget target, CheckOptions options);

  /** Returns the one check that needs no statements, if a tree has it, and refuses any other. */
  Optional<RemovalCheck> withoutReading(Tree rules);

  /** Judges how many statements of a release are gone. */
  @FunctionalInterface
  interface RemovalCheck {
    /** Returns the finding that fails, if there is one, with its rule. */
    Optional<String> run(String release, long size, long removed);
  }
}
