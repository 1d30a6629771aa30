package org.rdfgit.internal.layout.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.DatasetLayout;
import org.rdfgit.internal.testing.TestRepository;

/** Text from the other side keeps its spelling, and its meaning under our header. */
class CopiedTextTest {
  private static final String HEAD = "@prefix : <urn:x:> .\n";
  private static final String ROOT =
      "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\"\n  xmlns:x=\"urn:x:\"";

  @TempDir Path folder;

  private String merged(String name, String base, String ours, String theirs) {
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES)
            .commit(name, base)
            .branches(side -> side.commit(name, ours), side -> side.commit(name, theirs))
            .merge("topic");
    assertThat(repository.warnings()).isEmpty();
    return repository.read(name);
  }

  @Test
  void aPrefixThatWeDroppedIsDeclaredAgain() {
    String base = HEAD + "@prefix y: <urn:y:> .\n@prefix z: <urn:z:> .\n\n<#a> :p 1 .\n";
    assertThat(
            merged(
                "a.ttl",
                base,
                HEAD + "\n<#a> :p 1 ; :q 2 .\n",
                base.replace("1 .", "1 ; y:r <notes.html>, 'as typed' .")))
        .isEqualTo(
            HEAD + "@prefix y: <urn:y:> .\n\n<#a> :p 1 ; :q 2 ; y:r <notes.html>, 'as typed' .\n");
  }

  @Test
  void aNameIsSpeltOutOnlyWhereOurPrefixMeansSomethingElse() {
    String base = HEAD + "\n:a :p 1 .\n";
    assertThat(
            merged(
                "a.ttl",
                base,
                HEAD + "@prefix y: <urn:ours:> .\n\n:a :p 1 .\n\n:b :p y:b .\n",
                HEAD + "@prefix y: <urn:theirs:> .\n\n:a :p 1 .\n\n# why\n:c  :p  y:c, 'y:c' .\n"))
        .endsWith(":b :p y:b .\n\n# why\n:c  :p  <urn:theirs:c>, 'y:c' .\n");
  }

  @Test
  void anEntityAndANamespaceComeWithTheValueThatUsesThem() {
    String body = ">\n<x:T rdf:about=\"#a\">\n  <x:p>1</x:p>\n%s</x:T>\n</rdf:RDF>\n";
    String head =
        "<!DOCTYPE rdf:RDF [\n  <!ENTITY y \"urn:y:\">\n]>\n" + ROOT + "\n  xmlns:y=\"&y;\"";
    String ours = "  <x:q>2</x:q>\n";
    String theirs = "  <!-- why -->\n  <y:r rdf:resource='&y;b'/>\n";
    assertThat(
            merged(
                "a.rdf",
                head + body.formatted(""),
                ROOT + body.formatted(ours),
                head + body.formatted(theirs)))
        .isEqualTo(head + body.formatted(ours + theirs));
  }

  @Test
  void anElementDeclaresANamespaceThatOurPrefixDoesNotMean() {
    String body = ">\n<x:T rdf:about=\"#a\">\n%s</x:T>\n</rdf:RDF>\n";
    assertThat(
            merged(
                "a.rdf",
                ROOT + body.formatted(""),
                ROOT + " xmlns:y=\"urn:ours:\"" + body.formatted("  <y:p>1</y:p>\n"),
                ROOT
                    + " xmlns:y=\"urn:theirs:\""
                    + body.formatted("  <y:p>2</y:p> <!-- why -->\n")))
        .contains("<y:p>1</y:p>\n  <y:p xmlns:y=\"urn:theirs:\">2</y:p> <!-- why -->\n");
  }

  @Test
  void aFileThatBothSidesFilledHasTheTextOfBoth() {
    String file = ROOT + ">\n%s</rdf:RDF>\n";
    String ours = "<x:T rdf:about='#a'/>\n";
    String theirs = "<!-- why -->\n<x:T rdf:about='#b'/>\n";
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES)
            .commit("other.ttl", HEAD)
            .branches(
                side -> side.commit("a.rdf", file.formatted(ours)),
                side -> side.commit("a.rdf", file.formatted(theirs)));
    assertThat(repository.merge("topic").read("a.rdf")).isEqualTo(file.formatted(ours + theirs));
  }

  @Test
  void theOrderOfASectionMayIgnoreCase() {
    Function<String, String> file = names -> HEAD + names.replaceAll("(\\w+) ?", "\n:$1 a :T .\n");
    assertThat(
            merged(
                "a.ttl",
                file.apply("ant Bee yak"),
                file.apply("ant Bee Dog yak"),
                file.apply("ant Bee cat Fox yak")))
        .isEqualTo(file.apply("ant Bee cat Dog Fox yak"));
  }

  @Test
  void aCommentOverSeveralBlocksIsNotDoubled() {
    String base = HEAD + "\n# Animals\n:yak a :T .\n";
    assertThat(
            merged(
                "a.ttl",
                base,
                base.replace(":yak", ":ant a :T .\n:yak"),
                base.replace(":yak", ":bee a :T .\n:yak")))
        .containsOnlyOnce("# Animals")
        .containsSubsequence("# Animals", ":ant", ":bee", ":yak");
  }

  @Test
  void ourCommentGoesWithTheBlockThatTheyRemoved() {
    String base = HEAD + "\n:a :p 1 .\n\n:b :p 1 .\n\n# The end\n";
    assertThat(
            merged(
                "a.ttl",
                base,
                base.replace(":b :p 1 .", "# why\n:b :p 1 . # sure"),
                base.replace(":b :p 1 .\n\n", "")))
        .isEqualTo(HEAD + "\n:a :p 1 .\n\n# The end\n");
  }

  @Test
  void anUpdateWritesRelativeIrisAndTakesCommentsAlong() {
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES)
            .commit(
                "src/a.ttl", HEAD + "<#a> :p <../b.html> ;\n  # why\n  :q 1 ; # sure\n  :r 2 .\n")
            .commit(
                "b.rdf",
                ROOT
                    + ">\n<x:T rdf:about=\"#b\">\n  <x:p rdf:resource=\"\"/>\n</x:T>\n</rdf:RDF>\n")
            .update(
                "DELETE { ?s <urn:x:q> 1 } INSERT { ?s <urn:x:z> ?o . <urn:new> <urn:x:z> ?s } WHERE { ?s <urn:x:p> ?o }");
    assertThat(repository.read("src/a.ttl"))
        .isEqualTo(HEAD + "<#a> :p <../b.html> ;\n  :r 2 ;\n  :z <../b.html> .\n");
    assertThat(repository.read("b.rdf")).contains("<x:z rdf:resource=\"\"/>");
    assertThat(repository.read("data.ttl")).contains("<src/a.ttl#a>", "<b.rdf#b>");
  }

  @Test
  void anUpdatePutsANewSubjectInTheSectionOfItsType() {
    String text = HEAD + "\n#### Classes\n\n:Ant a :Class .\n\n#### Things\n\n:Bob a :Ant .\n";
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES)
            .commit("a.ttl", text)
            .update("INSERT DATA { <urn:x:Cat> a <urn:x:Class> }");
    assertThat(repository.read("a.ttl")).containsSubsequence(":Ant a", ":Cat a", "#### Things");
  }
}
