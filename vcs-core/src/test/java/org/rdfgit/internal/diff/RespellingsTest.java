package org.rdfgit.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.riot.Lang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.MemoryDictionary;
import org.rdfgit.internal.testing.RepositoryBuilder;

class RespellingsTest {
  private static final String PREFIXES =
      RepositoryBuilder.PREFIXES
          + "@prefix : <http://example.org/> . @prefix sh: <http://www.w3.org/ns/shacl#> .";

  @TempDir Path folder;
  private final Dictionary dictionary = new MemoryDictionary();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          :A owl:disjointWith :B | :B owl:disjointWith :A
          :p owl:inverseOf :q | :q owl:inverseOf :p
          :A owl:equivalentClass [ owl:unionOf (:B :C) ] | [ owl:unionOf (:C :B) ] owl:equivalentClass :A
          [ :p 1 ] owl:disjointWith [ :p 2 ] | [ :p 2 ] owl:disjointWith [ :p 1 ]
          :A :p [ owl:unionOf (:B [ owl:oneOf (1 2) ]) ] | :A :p [ owl:unionOf ([ owl:oneOf (2 1) ] :B) ]
          :A :p ([ sh:or (:B :C) ] :D) | :A :p ([ sh:or (:C :B) ] :D)
          [] owl:annotatedSource :A ; owl:annotatedProperty owl:sameAs ; owl:annotatedTarget :B \
          | [] owl:annotatedSource :B ; owl:annotatedProperty owl:sameAs ; owl:annotatedTarget :A
          :A owl:disjointWith _:x . _:x :p 1 . [] owl:annotatedSource :A ; owl:annotatedProperty owl:disjointWith ; owl:annotatedTarget _:x \
          | _:x owl:disjointWith :A ; :p 1 . [] owl:annotatedSource _:x ; owl:annotatedProperty owl:disjointWith ; owl:annotatedTarget :A
          :A owl:hasKey _:x . _:x rdf:first :p ; rdf:rest (:q) . [] owl:annotatedProperty owl:hasKey ; owl:annotatedTarget _:x \
          | :A owl:hasKey _:x . _:x rdf:first :q ; rdf:rest (:p) . [] owl:annotatedProperty owl:hasKey ; owl:annotatedTarget _:x
          """)
  void pairsWhatMeansTheSame(String before, String after) {
    QuadSet old = quads(before);
    QuadSet now = quads(after);
    assertThat(pairs(old, now))
        .containsExactly(new Respellings.Pair(old.cursor().toList(), now.cursor().toList()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          :A rdfs:subClassOf :B | :B rdfs:subClassOf :A
          :A owl:sameAs :B | :A owl:sameAs :B . :B owl:sameAs :A
          :A owl:sameAs :B | :G { :B owl:sameAs :A } :C :p 1
          [ :p 1 ] owl:inverseOf :q | :q owl:inverseOf [ :p 1 ]
          :p owl:propertyChainAxiom (:q :r) ; owl:hasKey (:a) | :p owl:propertyChainAxiom (:r :q)
          :A :p [ owl:unionOf ((1 2)) ] | :A :p [ owl:unionOf ((2 1)) ]
          :A owl:unionOf (:B :C) | :A owl:intersectionOf (:C :B)
          :A owl:unionOf (:B :C) | :D owl:unionOf (:C :B)
          :A sh:xone (:B :B :C) | :A sh:xone (:C :C :B)
          :A owl:oneOf _:x ; :p _:x . _:x rdf:first 1 ; rdf:rest (2) | :A owl:oneOf _:x ; :p _:x . _:x rdf:first 2 ; rdf:rest (1)
          :A owl:oneOf [ rdf:first 1 ; :note 3 ; rdf:rest (2) ] | :A owl:oneOf (2 1)
          _:x owl:oneOf (_:x 1) | _:x owl:oneOf (2 _:x)
          [] owl:oneOf (1) ; :a _:x ; :b _:x ; :c _:y ; :d _:y | [] owl:oneOf (1) ; :a _:x ; :c _:x ; :b _:y ; :d _:y
          [] owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B ; owl:oneOf (1) \
          | [] owl:annotatedSource :B ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :A ; owl:oneOf (1)
          """)
  void leavesWhatMeansSomethingElse(String before, String after) {
    assertThat(pairs(quads(before), quads(after))).isEmpty();
  }

  @Test
  void usesEachStructureOnceAndNoneThatBothSetsHold() {
    QuadSet twins = quads(":A owl:oneOf (1 2), (1 2)");
    assertThat(pairs(twins, quads(":A owl:oneOf (2 1)"))).hasSize(1);
    assertThat(pairs(twins, twins)).isEmpty();
  }

  @Test
  void aLongListNeedsNoDeepStack() {
    int size = 20_000;
    String up = IntStream.range(0, size).mapToObj(i -> " " + i).collect(Collectors.joining());
    assertThat(pairs(quads(":A owl:oneOf (:B" + up + ")"), quads(":A owl:oneOf (" + up + " :B)")))
        .hasSize(1);
  }

  private List<Respellings.Pair> pairs(QuadSet before, QuadSet after) {
    return Respellings.between(before, after, dictionary, new Scratch(folder)).toList();
  }

  private QuadSet quads(String trig) {
    QuadSorter sorter = new QuadSorter(new Scratch(folder));
    Graphs.parse(PREFIXES + trig + " .", Lang.TRIG).stream()
        .map(Statement::of)
        .forEach(
            statement -> {
              dictionary.intern(
                  List.of(
                      statement.subject(),
                      statement.predicate(),
                      statement.object(),
                      statement.graph()));
              sorter.add(dictionary.find(statement));
            });
    return sorter.finish();
  }
}
