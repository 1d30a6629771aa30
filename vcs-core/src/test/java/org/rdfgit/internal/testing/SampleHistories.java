package org.rdfgit.internal.testing;

import static org.rdfgit.internal.testing.RepositoryBuilder.PREFIXES;

import java.nio.file.Files;

/** Histories that the tests of several modules share. */
public final class SampleHistories {
  /** A shape that wants a label on each {@code ex:Tea}, with a place for more of the constraint. */
  public static final String SHAPE =
      PREFIXES
          + "@prefix sh: <http://www.w3.org/ns/shacl#> .\nex:S sh:targetClass ex:Tea ; sh:property [ sh:path rdfs:label ; sh:minCount 1 ; %s ] .";

  private SampleHistories() {}

  /** Replaces the {@code [check]} section, and commits it with {@code shapes/tea.ttl}. */
  public static <T extends RepositoryBuilder<T>> T configureChecks(T repository, String settings) {
    repository.write(
        ".rdfgit/config",
        repository.read(".rdfgit/config").replaceAll("(?s)\\[check].*", "")
            + "[check]\n"
            + settings
            + "\n");
    return repository.commitWithGit(
        "shapes/tea.ttl",
        Files.exists(repository.path("shapes/tea.ttl"))
            ? repository.read("shapes/tea.ttl")
            : SHAPE.formatted("sh:message 'needs a label'"));
  }

  /** Imports Turtle under an author's name. */
  public static <T extends RepositoryBuilder<T>> T by(String author, T repository, String turtle) {
    return repository.load("a.ttl", PREFIXES + turtle, version -> version.details().author(author));
  }

  /** Makes six commits, with a merge of {@code topic}, in which five authors change A and B. */
  public static <T extends RepositoryBuilder<T>> T merged(T empty) {
    T repository =
        by("Zero", empty, "ex:A a ex:C ; ex:p 1 .")
            .branches(
                ours ->
                    by(
                        "Ours",
                        by("Other", ours, "ex:A a ex:C . ex:B ex:p 1 ."),
                        "ex:A a ex:C ; ex:p 1 . ex:B ex:p 1 ."),
                theirs -> by("Theirs", theirs, "ex:A a ex:C ; ex:p 1 ; ex:q [ ex:r 1 ] ."));
    repository.merge("topic");
    return by("Last", repository, "ex:A a ex:C ; ex:p 1 ; ex:q [ ex:r 1 ] . ex:B ex:p 2 .");
  }
}
