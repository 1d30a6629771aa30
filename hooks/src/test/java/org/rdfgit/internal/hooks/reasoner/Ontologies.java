package org.rdfgit.internal.hooks.reasoner;

import org.rdfgit.CheckOptions;
import org.rdfgit.CheckReport;
import org.rdfgit.internal.testing.TestRepository;

/** Steps that the tests of reasoning share. */
final class Ontologies {
  private Ontologies() {}

  /** Replaces the checks, and commits all files without running any. */
  static TestRepository configure(TestRepository repository, String settings) {
    String others = repository.read(".rdfgit/config").replaceAll("(?s)\\[check].*", "");
    return repository.commitWithGit(".rdfgit/config", others + "[check]\n" + settings + "\n");
  }

  static CheckReport check(TestRepository repository) {
    return repository.call(git -> git.check(new CheckOptions()));
  }

  /** Returns each finding as one line, followed by a line for each of its axioms, sorted. */
  static String findings(TestRepository repository) {
    StringBuilder text = new StringBuilder();
    for (CheckReport.Finding finding : check(repository).findings()) {
      text.append(finding.resource() == null ? "" : finding.resource().getLocalName() + ' ');
      text.append(finding.message()).append('\n');
      finding.causes().stream()
          .map(cause -> "  " + cause.text() + '\n')
          .sorted()
          .forEach(text::append);
    }
    return text.toString().replace("ex:", "");
  }
}
