package org.rdfgit.internal.check;

import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;

/**
 * Runs the checks of a dataset's own settings. It is found with {@link java.util.ServiceLoader}.
 */
public interface Checker {
  /** Returns the findings. A check that cannot run is bad input. */
  CheckReport check(CheckTarget target, CheckOptions options);
}
