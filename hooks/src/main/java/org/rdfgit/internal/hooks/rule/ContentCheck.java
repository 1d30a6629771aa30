package org.rdfgit.internal.hooks.rule;

import java.util.List;
import org.rdfgit.CheckReport;
import org.rdfgit.internal.layout.Dataset;

/** A check of what one dataset holds. If it cannot run, it throws bad input. */
public interface ContentCheck {
  /** What it found, and how much it looked at. */
  record Result(List<Violation> violations, List<CheckReport.Coverage> coverage) {
    public static final Result NONE = new Result(List.of(), List.of());
  }

  /** Checks the dataset under test, or an earlier one for comparison. */
  Result run(Dataset dataset);
}
