package org.rdfgit.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.AdoptOptions;
import org.rdfgit.Adoption;
import org.rdfgit.internal.term.Vocabulary;

/** Writes a history of many commits in one run of {@code git fast-import}, a day apart. */
public final class TestHistory {
  private static final long START = 1_577_880_000;
  private static final long DAY = 86_400;

  private final StringBuilder script = new StringBuilder();
  private int commits;

  /** Returns N-Triples for an ontology and its labelled classes. It also parses as Turtle. */
  public static String ontology(String iri, String names) {
    return "<%s> %s %s .\n"
            .formatted(
                iri.contains(":") ? iri : "http://example.org/" + iri,
                Vocabulary.TYPE,
                Vocabulary.ONTOLOGY)
        + classes(names);
  }

  public static String classes(String names) {
    return Stream.of(StringUtils.split(names))
        .map(
            name -> "<http://example.org/%s> %s \"%s\" .\n".formatted(name, Vocabulary.LABEL, name))
        .collect(Collectors.joining());
  }

  public static String imports(String importer, String imported) {
    return "<http://example.org/%s> <%simports> <%s> .\n"
        .formatted(importer, Vocabulary.OWL_NS, imported);
  }

  /** Adds a commit of pairs of a path and its text. An empty text deletes the path. */
  public TestHistory commit(String... files) {
    return commitBy("Ann", files);
  }

  public TestHistory commitBy(String author, String... files) {
    script.append(
        "commit refs/heads/main\ncommitter %s <a@example.org> %d +0000\ndata 0\n"
            .formatted(author, START + DAY * commits++));
    for (int index = 0; index < files.length; index += 2) {
      String text = files[index + 1];
      script.append(
          text.isEmpty()
              ? "D " + files[index] + '\n'
              : "M 644 inline %s\ndata %d\n%s\n"
                  .formatted(files[index], text.getBytes(UTF_8).length, text));
    }
    return this;
  }

  /** Adds a commit for each name, which adds that class to a text. */
  public TestHistory edits(String path, String text, String names) {
    StringBuilder content = new StringBuilder(text);
    Stream.of(StringUtils.split(names))
        .forEach(name -> commit(path, content.append(classes(name)).toString()));
    return this;
  }

  public TestRepository in(Path folder) {
    TestRepository repository = new TestRepository(folder);
    repository.git("init", "-b", "main");
    repository.write(".git/script", script.toString());
    repository.git("-c", "alias.load=!git fast-import --quiet <.git/script", "load");
    repository.git("reset", "--hard");
    return repository;
  }

  public static Adoption guess(TestRepository repository) {
    return repository.call(git -> git.workTree().adopt(new AdoptOptions().dryRun(true)));
  }
}
