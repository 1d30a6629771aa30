package org.rdfgit.internal.diff.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rdfgit.Counts;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Diff;
import org.rdfgit.DiffSummary;
import org.rdfgit.RdfGit;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/** Which kinds a change is under, and which terms are renamed. */
class SummarizerTest {
  private static final String PREFIXES =
      TestRepository.PREFIXES
          + """
          PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
          PREFIX obo: <http://purl.obolibrary.org/obo/>
          PREFIX oio: <http://www.geneontology.org/formats/oboInOwl#>
          PREFIX dct: <http://purl.org/dc/terms/>
          PREFIX old: <http://example.org/old/>
          PREFIX new: <https://example.org/new#>
          """;

  @TempDir Path folder;

  private List<String> summary(String before, String after) {
    return summary(before, after, diff -> diff);
  }

  private List<String> summary(String before, String after, UnaryOperator<Diff> narrow) {
    new TestRepository(folder).write("a.trig", PREFIXES + before).write("b.trig", PREFIXES + after);
    return RdfGit.compareFiles(
        folder.resolve("a.trig"), folder.resolve("b.trig"), diff -> rows(narrow.apply(diff)));
  }

  /** Gives each entry as its kind, term, and old and new values, and checks the counts. */
  private static List<String> rows(Diff diff) {
    DiffSummary summary = diff.summary();
    List<String> rows = new ArrayList<>();
    List<Node> terms = new ArrayList<>();
    summary
        .namespaceMoves()
        .forEach(move -> rows.add(move.terms() + " " + move.from() + " " + move.to()));
    for (DiffSummary.Kind kind : DiffSummary.Kind.values()) {
      List<DiffSummary.Entry> entries = summary.entries(kind).toList();
      assertThat(entries).hasSize((int) summary.count(kind));
      for (DiffSummary.Entry entry : entries) {
        terms.add(entry.term());
        boolean values = !entry.before().isEmpty() || !entry.after().isEmpty();
        rows.add(
            kind
                + names(" ", List.of(entry.term()))
                + (values
                    ? names(" -", entry.before()) + names(" +", entry.after())
                    : names(" in ", entry.properties())));
      }
    }
    assertThat(summary.terms()).isEqualTo(terms.stream().distinct().count());
    Counts structures = summary.structures();
    if (!structures.equals(Counts.NONE)) {
      rows.add("structures +" + structures.added() + " -" + structures.removed());
    }
    return rows;
  }

  private static String names(String lead, List<Node> nodes) {
    return nodes.stream()
        .map(
            node ->
                node.isURI()
                    ? node.getURI().replaceAll(".*[/#]", "")
                    : node.getLiteralLexicalForm())
        .map(name -> lead + name)
        .collect(Collectors.joining());
  }

  private static String each(int count, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining("\n"));
  }

  @Test
  void owl() {
    assertThat(
            summary(
                """
                ex:o a owl:Ontology ; owl:versionInfo '1' .
                ex:Gone a owl:Class . ex:Retired owl:deprecated true .
                ex:Back a owl:Class ; owl:deprecated true .
                ex:A rdfs:subClassOf ex:P, [ owl:onProperty ex:p ; owl:someValuesFrom ex:P ] .
                ex:B a owl:Class . ex:Aged a owl:Class .
                ex:p a owl:ObjectProperty ; rdfs:subPropertyOf ex:q .
                ex:i a ex:A .
                [] a owl:AllDisjointClasses ; owl:members (ex:A ex:B) .
                """,
                """
                ex:o a owl:Ontology ; owl:versionInfo '2' .
                ex:New a owl:Class . ex:Back a owl:Class .
                ex:A rdfs:subClassOf ex:Q, [ owl:onProperty ex:p ; owl:someValuesFrom ex:Q ] .
                ex:B a owl:Class ; rdfs:subClassOf owl:Thing .
                ex:Aged a owl:Class ; owl:deprecated true ; owl:equivalentClass ex:New .
                ex:p a owl:ObjectProperty, owl:TransitiveProperty .
                ex:i a ex:B .
                _:x ex:next _:y . _:y ex:next _:x .
                [ owl:unionOf (ex:A ex:B) ] rdfs:subClassOf ex:P .
                """))
        .containsExactly(
            "REMOVED Gone",
            "REMOVED_OBSOLETE Retired",
            "OBSOLETED Aged +New",
            "RESTORED Back",
            "NEW New",
            "MOVED p -q",
            "MOVED A -P +Q",
            "LOGIC B in subClassOf",
            "LOGIC p in type",
            "LOGIC A in subClassOf",
            "RETYPED i -A +B",
            "HEADER o -1 +2",
            "structures +2 -1");
  }

  @Test
  void obo() {
    String axiom =
        "[] owl:annotatedSource obo:X_%s ; owl:annotatedProperty obo:IAO_0000115 ;"
            + " owl:annotatedTarget '%s' ; oio:hasDbXref '%s' .";
    assertThat(
            summary(
                """
                obo:X_1 rdfs:label 'one' ; rdfs:subClassOf obo:X_2 .
                obo:X_2 obo:IAO_0000115 'Two.' . obo:X_3 obo:IAO_0000115 'Three.' .
                obo:X_4 oio:hasExactSynonym 'iv' ; oio:hasDbXref 'Y:4' ; rdfs:comment 'Odd.' .
                """
                    + axiom.formatted(2, "Two.", "PMID:1")
                    + axiom.formatted(3, "Three.", "PMID:1"),
                """
                obo:X_1 rdfs:label 'obsolete one' ; owl:deprecated true ; obo:IAO_0100001 'X:2' .
                obo:X_2 obo:IAO_0000115 'A pair.' . obo:X_3 obo:IAO_0000115 'Three.' .
                obo:X_4 oio:hasBroadSynonym 'iv' ; oio:hasDbXref 'Y:5' ; rdfs:comment 'Even.' .
                """
                    + axiom.formatted(2, "A pair.", "PMID:1")
                    + axiom.formatted(3, "Three.", "PMID:2")))
        .containsExactly(
            "OBSOLETED X_1 +X_2",
            "REDEFINED X_2 -Two. +A pair.",
            "SYNONYMS X_4 -iv +iv",
            "MAPPINGS X_4 -Y:4 +Y:5",
            "OTHER X_3 in Axiom",
            "OTHER X_4 in comment");
  }

  @Test
  void aDeclarationOfWhatIsUsedIsNoNewTerm() {
    String uses =
        """
        obo:X_1 rdfs:label 'one' ; oio:hasExactSynonym 'i' ; rdfs:subClassOf obo:GO_5 .
        oio:hasExactSynonym a owl:AnnotationProperty ; rdfs:label 'has_exact_synonym' .
        obo:GO_5 a owl:Class . obo:X_2 a owl:Class . ex:note a owl:AnnotationProperty .
        """;
    assertThat(summary("", uses))
        .containsExactly(
            "NEW X_1", "NEW X_2", "NEW note", "DECLARED hasExactSynonym", "DECLARED GO_5");
  }

  @Test
  void skosAndLanguages() {
    assertThat(
            summary(
                """
                ex:a skos:prefLabel 'a'@en, 'ah'@de . ex:b skos:prefLabel 'b'@en .
                ex:c skos:prefLabel 'c' ; skos:definition 'Sea.'@en .
                ex:d skos:prefLabel 'd' . ex:e skos:prefLabel 'e' . ex:f skos:prefLabel 'f' .
                ex:p skos:narrower ex:d, ex:e . ex:q skos:prefLabel 'q' .
                """,
                """
                ex:a skos:prefLabel 'a'@en, 'aa'@de . ex:b skos:prefLabel 'b'@en, 'b'@fr .
                ex:c skos:prefLabel 'c'@en ; skos:definition 'Sea.'@en, 'Mer.'@fr .
                ex:d skos:prefLabel 'd' . ex:e skos:prefLabel 'e' ; skos:broader ex:p .
                ex:f skos:prefLabel 'f' ; owl:deprecated true . ex:g dct:replaces ex:f .
                ex:p skos:narrower ex:e . ex:q skos:prefLabel 'q' ; skos:narrower ex:d, ex:elsewhere .
                """))
        .containsExactly(
            "OBSOLETED f +g",
            "NEW g",
            "RELABELLED a -ah +aa",
            "MOVED d -p +q",
            "LABELLED b +b",
            "DEFINED c +Mer.",
            "OTHER e in broader",
            "OTHER q in narrower",
            "OTHER p in narrower",
            "REFORMATTED c in prefLabel");
  }

  @Test
  void aCommentDefinesOnlyATermWithoutADefinition() {
    String terms = "ex:a rdfs:comment '%1$s' . ex:b skos:definition 'B.' ; rdfs:comment '%1$s' .";
    assertThat(summary(terms.formatted("x"), terms.formatted("y")))
        .containsExactly("REDEFINED a -x +y", "OTHER b in comment");
  }

  @Test
  void aTermIsOneInAllGraphs() {
    String before =
        "ex:g { ex:a a ex:C . ex:b rdfs:label 'b' } ex:h { ex:b rdfs:label 'b' . ex:c a ex:C }";
    String after =
        "ex:g { ex:c rdfs:label 'c' } ex:h { ex:a a ex:C . ex:b rdfs:label 'b' . ex:c a ex:C }";
    assertThat(summary(before, after)).containsExactly("LABELLED c +c", "GRAPHS b", "GRAPHS a");
    assertThat(summary(before, after, diff -> diff.in(diff.term("ex:g"))))
        .containsExactly("REMOVED a", "RELABELLED b -b", "LABELLED c +c");
  }

  @Test
  void aRenameNeedsATextThatNoOtherCandidateHas() {
    assertThat(
            summary(
                """
                ex:Lama rdfs:label 'llama' ; rdfs:subClassOf ex:P .
                ex:Kid rdfs:subClassOf ex:Lama, [ owl:someValuesFrom ex:Lama ] .
                ex:Def rdfs:label 'one' ; skos:definition 'Same.' .
                ex:Twin1 rdfs:label 'twin' . ex:Twin2 rdfs:label 'twin' .
                ex:Torn rdfs:label 'torn' ; skos:definition 'Torn.' .
                ex:Bare a ex:C ; rdfs:subClassOf ex:P ; rdfs:label '' .
                ex:Stays rdfs:label 'stays' . ex:Gift rdfs:label 'Gift'@en .
                """,
                """
                ex:Llama rdfs:label 'llama' ; rdfs:subClassOf ex:Q .
                ex:Kid rdfs:subClassOf ex:Llama, [ owl:someValuesFrom ex:Llama ] .
                ex:Def2 rdfs:label 'two' ; skos:definition 'Same.' .
                ex:Twin3 rdfs:label 'twin' .
                ex:Torn1 rdfs:label 'torn' . ex:Torn2 rdfs:label 'rent' ; skos:definition 'Torn.' .
                ex:Bare2 a ex:C ; rdfs:subClassOf ex:P ; rdfs:label '' .
                ex:Stays rdfs:label 'stays' ; owl:deprecated true . ex:Stays2 rdfs:label 'stays' .
                ex:Poison rdfs:label 'Gift'@de .
                """))
        .filteredOn(row -> !row.matches("(NEW|REMOVED) .*"))
        .containsExactly(
            "RENAMED Def2 -Def",
            "RENAMED Llama -Lama",
            "OBSOLETED Stays",
            "RELABELLED Def2 -one +two",
            "MOVED Llama -P +Q",
            "FOLLOWS_RENAME Kid");
  }

  @Test
  void aNamespaceMoveTakesTheTermsWithoutALabelAlong() {
    String terms =
        "%1$s:a rdfs:label 'a' . %1$s:b rdfs:label 'b' . %1$s:c rdfs:label 'c' ; %1$s:p 1 .";
    assertThat(
            summary(
                terms.formatted("old") + "old:d ex:p 1 . old:e ex:p 1 .",
                terms.formatted("new") + "new:d ex:p 2 ."))
        .containsExactly(
            "4 http://example.org/old/ https://example.org/new#",
            "REMOVED e",
            "RENAMED a -a",
            "RENAMED b -b",
            "RENAMED c -c",
            "RENAMED d -d",
            "OTHER d in p");
  }

  @Test
  void equalNamesAloneAreNoNamespaceMove() {
    String before = each(7, i -> "old:n" + i + " old:value " + i + " .");
    assertThat(summary(before, each(7, i -> "new:n" + i + " new:value " + (i < 3 ? i : 9) + " .")))
        .hasSize(14)
        .allMatch(row -> row.matches("(NEW|REMOVED) .*"));
    assertThat(summary(before, each(7, i -> "new:n" + i + " new:value " + (i < 4 ? i : 9) + " .")))
        .startsWith("7 http://example.org/old/ https://example.org/new#")
        .endsWith("RENAMED n6 -n6", "OTHER n4 in value", "OTHER n5 in value", "OTHER n6 in value");
  }

  @Test
  void aPatchThatEditsInsideAStructureChangesTheTermAboveIt() {
    String value = "%s _:b <http://www.w3.org/2002/07/owl#hasValue> <urn:%s> .\n";
    TestRepository.init(folder, DatasetLayout.PATCHES)
        .load(
            "1.rdfp",
            "A <http://example.org/A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> _:b .\n"
                + value.formatted("A", "x"))
        .load("2.rdfp", value.formatted("D", "x") + value.formatted("A", "y"))
        .with(git -> assertThat(rows(git.diff("0", "1"))).containsExactly("LOGIC A in subClassOf"));
  }

  @Test
  @Tag(Tags.SLOW)
  void manyTermsMoveWithTheirStructures() {
    String term = "%1$s:T%2$d rdfs:label 't%3$d' ; rdfs:subClassOf [ owl:hasValue %1$s:T%3$d ] .";
    String list = "ex:list ex:p (" + each(20_000, i -> "%1$s:T" + i) + ") .";
    assertThat(
            summary(
                each(100_000, i -> term.formatted("old", i, i / 2)) + list.formatted("old"),
                each(100_000, i -> term.formatted("new", i, i / 2)) + list.formatted("new")))
        .hasSize(100_002)
        .startsWith("100000 http://example.org/old/ https://example.org/new#")
        .endsWith("FOLLOWS_RENAME list");
  }
}
