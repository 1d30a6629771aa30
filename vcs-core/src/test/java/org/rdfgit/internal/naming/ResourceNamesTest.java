package org.rdfgit.internal.naming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.rdfgit.DatasetLayout.FILES;
import static org.rdfgit.DatasetLayout.PATCHES;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.Commit;
import org.rdfgit.ErrorCode;
import org.rdfgit.LogOptions;
import org.rdfgit.MergeOptions;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** A resource is named by its label, and a name that fits none or several gets candidates. */
class ResourceNamesTest {
  private static final String ZOO =
      """
      @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
      ex:Z1 rdfs:label "bird"@en, "Vogel"@de, "鳥"@ja ; skos:altLabel "fowl" .
      ex:Z2 skos:prefLabel "bird of  prey"@en-GB ; <http://purl.org/dc/terms/title> "bird", "Raptors" .
      ex:Z3 rdfs:label "Gift"@de, "42" .
      ex:Z4 rdfs:label "Gift"@en, "ex:Z1", "ex:odd", "caf\u00e9" ; owl:deprecated true .
      [] rdfs:label "bird" .
      <http://example.org/other#Newt> ex:eats ex:Z1 .
      """;

  @TempDir static Path shared;
  @TempDir Path folder;
  private static TestRepository zoo;

  @BeforeAll
  static void commit() {
    zoo = TestRepository.init(shared, FILES).edit(ZOO + "ex:Z9 rdfs:label 'dodo' .").edit(ZOO);
  }

  private static String resource(TestRepository repository, String name) {
    return repository.call(git -> git.at("HEAD").resource(name).getLocalName());
  }

  private static List<String> about(TestRepository repository, String name) {
    return repository.call(git -> git.log(new LogOptions().about(name)).map(Commit::id).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      bird              | Z1
      "bird"            | Z1
      鳥                | Z1
      'bird of prey'    | Z2
      "bird of prey"@en | Z2
      Raptors           | Z2
      "Gift"@de         | Z3
      42                | Z3
      cafe\u0301        | Z4
      ex:Z1             | Z1
      "ex:Z1"           | Z4
      ex:odd            | Z4
      dodo              | Z9
      ex:Z9             | Z9
      """)
  void aNameThatFitsOneResourceFindsIt(String name, String expected) {
    assertThat(resource(zoo, name)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Gift      | BAD_INPUT | Name one of them:   ex:Z3 (42)   ex:Z4 (Gift; deprecated)
      Bird      | BAD_INPUT | Did you mean ex:Z1 (bird)? Did you mean ex:Z2 (bird of prey), also called 'bird'?
      "Vogel"@en | BAD_INPUT | Did you mean ex:Z1 (bird), also called 'Vogel'?
      fowl      | BAD_INPUT | Did you mean ex:Z1 (bird), also called 'fowl'?
      Vogle     | BAD_INPUT | Did you mean ex:Z1 (bird), also called 'Vogel'?
      prey      | BAD_INPUT | Did you mean ex:Z2 (bird of prey)?
      Dodo      | BAD_INPUT | Did you mean ex:Z9 (dodo; not in this version)?
      no:Z1     | BAD_INPUT | Did you mean ex:Z1 (bird)?
      ex:Newt   | REFUSED   | Did you mean <http://example.org/other#Newt>?
      ex:fowl   | REFUSED   | Did you mean ex:Z1 (bird), also called 'fowl'?
      ex:Z7     | REFUSED   | ``
      ?         | BAD_INPUT | Name a resource by its label, as ex:name, or as <https://example.org/name>.
      """)
  void anyOtherNameGetsCandidates(String name, ErrorCode code, String hints) {
    RdfGitException error = assertThrows(RdfGitException.class, () -> resource(zoo, name));
    assertThat(error.code()).isEqualTo(code);
    assertThat(String.join(" ", error.hints())).isEqualTo(hints);
  }

  @Test
  void aLogFindsARemovedTermAndExplainsAnEmptyAnswer() {
    TestRepository repository = new TestRepository(shared);
    assertThat(about(repository, "dodo")).containsExactly(zoo.id("HEAD"), zoo.id("HEAD~"));
    assertThat(repository.warnings())
        .containsExactly(
            "'dodo' is a label only in other commits; taking ex:Z9 (dodo; not in this version)");
    assertThat(about(repository, "ex:fowl")).isEmpty();
    assertThat(repository.warnings())
        .singleElement()
        .asString()
        .contains("no statement of these commits has ex:fowl", "ex:Z1");
    assertThat(about(repository, "ex:eats")).isEmpty();
    assertThat(repository.warnings())
        .containsExactly("these commits only refer to ex:eats, and say nothing about it");
  }

  @Test
  void aRevertLooksForTheLabelInEveryCommitOfItsRange() {
    TestRepository repository =
        TestRepository.init(folder, PATCHES)
            .edit("ex:A rdfs:label 'dodo' . ex:B rdfs:label 'cat' .")
            .edit("ex:B rdfs:label 'cat' .")
            .edit("ex:C rdfs:label 'cat' .");
    assertThat(about(repository, "cat")).containsExactly(repository.id("HEAD"));
    assertThat(repository.warnings())
        .containsExactly("taking ex:C (cat); in other commits 'cat' is the label of ex:B");
    repository.refuses(
        ErrorCode.BAD_INPUT,
        it -> it.completes(TestRepository.reverting("HEAD", new MergeOptions().about("dodo"))));
    repository
        .completes(TestRepository.reverting("HEAD~2..HEAD", new MergeOptions().about("dodo")))
        .holds("ex:A rdfs:label 'dodo' . ex:C rdfs:label 'cat' .");
  }

  @Test
  @Tag(Tags.SLOW)
  void aLabelIsFoundAmongMoreThanAreRead() {
    String many =
        IntStream.range(0, NameSource.MOST_READ)
            .mapToObj(i -> "ex:n" + i + " rdfs:label 'n " + i + "'@en .\n")
            .collect(Collectors.joining());
    TestRepository repository = TestRepository.init(folder, PATCHES).load(many);
    repository.update(
        "INSERT DATA { ex:last rdfs:label 'viimeinen'@fi . ex:twin rdfs:label 'n 0'@de }");
    assertThat(resource(repository, "viimeinen")).isEqualTo("last");
    assertThat(assertThrows(RdfGitException.class, () -> resource(repository, "n 0")))
        .hasMessageContaining("2 resources");
    assertThat(assertThrows(RdfGitException.class, () -> resource(repository, "none")).hints())
        .last()
        .asString()
        .contains("only a part");
  }
}
