package org.rdfgit.internal.syntax.owl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.DatasetLayout;
import org.rdfgit.RdfGitException;
import org.rdfgit.Syntax;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.Draft;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfgit.internal.testing.Fuzzing;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.Tags;
import org.rdfgit.internal.testing.TestRepository;

/**
 * Damages small files at random. Each must be refused with a place, or else be cut into blocks that
 * leave only white space and comments between them, merge with itself, and take an edit. {@code
 * -Dfuzz=N} tries N times as many.
 */
@Tag(Tags.SLOW)
class CutterFuzzTest {
  private static final Map<Syntax, String> SEEDS =
      Map.of(
          Syntax.OBO,
              """
          format-version: 1.2
          subsetdef: s "S"
          ontology: z
          owl-axioms: Ontology(SubClassOf(<urn:a> <urn:b>))

          ! note
          [Term]
          id: Z:1
          name: a ! b
          def: "d \\"q\\"" [X:1 "x", Y:2] {by="me"}
          intersection_of: Z:2
          intersection_of: r Z:3 {cardinality="1"} ! c

          [Typedef]
          id: r
          xref: R:1
          holds_over_chain: r r
          """,
          Syntax.FUNCTIONAL,
              """
          Prefix(:=<urn:z#>) # note
          Ontology(<urn:z> <urn:z1> Import(<urn:i>)
          Annotation(:p "a ) \\" # b"@en)
          # Class: :A (a)
          Declaration(Class(:A)) # c
          SubClassOf(Annotation(:p "1"^^xsd:int) :A ObjectMinCardinality(1 :r ObjectOneOf(_:x)))
          )
          """,
          Syntax.MANCHESTER,
              """
          Prefix: : <urn:z#> # note
          Ontology: <urn:z> Import: <urn:i>
          Annotations: p "a, \\" # b"@en
          DataProperty: d Range: xsd:int[< 3, >= 1]
          Class: A # c
            Annotations: Annotations: p 1 p "x"^^xsd:token, p B
            SubClassOf: r min 1 {i}, # d
              (B or C)
          DisjointClasses: A, B, C
          """,
          Syntax.OWLXML,
              """
          <Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="urn:z"><!-- note -->
          <Prefix name="" IRI="urn:z#"/> <Import>urn:i</Import>
          <Annotation><AnnotationProperty abbreviatedIRI=":p"/><Literal xml:lang="en"><![CDATA[<a>]]></Literal></Annotation>
          <SubClassOf><Class IRI="urn:a"/><ObjectMinCardinality cardinality="1"><ObjectProperty IRI="urn:r"/></ObjectMinCardinality></SubClassOf>
          </Ontology>
          """);
  private static final String MARKS = "\"\\()[]{}<>,:=#!*^@? \n\r\t/_1é";
  private static final Statement ADDED =
      new Statement("<urn:new:A>", "<" + Vocabulary.RDFS_NS + "subClassOf>", "<urn:new:B>", "");

  static Stream<Syntax> syntaxes() {
    return OwlFiles.SYNTAXES.stream();
  }

  @ParameterizedTest
  @MethodSource("syntaxes")
  void noDamageGivesACrashOrAWrongCut(Syntax syntax, @TempDir Path folder) {
    Random random = new Random(1);
    String seed = SEEDS.get(syntax);
    int accepted = 0;
    int runs = 300 * Integer.getInteger("fuzz", 1);
    for (int run = 0; run < runs; run++) {
      String text = damaged(seed, random);
      try {
        if (parses(syntax, text)) {
          checkBlocks(syntax, text, seed);
          if (accepted++ % 25 == 0) {
            checkEdit(folder.resolve("run" + run), text);
          }
        }
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(e + " in\n" + text, e);
      }
    }
    assertThat(accepted).isBetween(runs / 50, runs - runs / 50);
  }

  private static String damaged(String seed, Random random) {
    StringBuilder text = new StringBuilder(seed);
    for (int i = random.nextInt(2); i >= 0; i--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(random.nextBoolean() ? 2 : 40));
      switch (random.nextInt(3)) {
        case 0 -> text.delete(at, end);
        case 1 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
        default -> text.insert(at, MARKS.charAt(random.nextInt(MARKS.length())));
      }
    }
    return text.toString();
  }

  /** Damage to its start may make a file one of another syntax. */
  private static boolean parses(Syntax syntax, String text) {
    try {
      return OwlFiles.syntaxOf(OwlFiles.name(syntax), text) == syntax;
    } catch (RdfGitException e) {
      Errors.requireBadFile(e);
      return false;
    }
  }

  private static void checkBlocks(Syntax syntax, String text, String seed) {
    SyntaxHandler handler = Syntaxes.of(syntax);
    String name = OwlFiles.name(syntax);
    RdfFile file =
        new RdfFile(
            new Document(name, () -> new ByteArrayInputStream(text.getBytes(UTF_8))),
            handler,
            Graphs.BASE,
            "",
            Contexts.NONE);
    SourceMap map = handler.scan(text, file);
    StringBuilder rest = new StringBuilder(text);
    int end = 0;
    for (SourceMap.Block block :
        Stream.concat(map.header().stream(), map.blocks().stream()).toList()) {
      assertThat(block.span().start()).isGreaterThanOrEqualTo(end);
      end = block.span().end();
      Stream.concat(Stream.of(block.span()), block.comments().stream())
          .forEach(
              span ->
                  rest.replace(span.start(), span.end(), " ".repeat(span.end() - span.start())));
    }
    assertThat(rest.toString()).isBlank();
    // Whatever one side did alone is the result.
    List<String> drafts = handler.mergeDrafts(seed, seed, text, file).map(Draft::text).toList();
    OwlFiles.assertSameGraph(
        OwlFiles.read(name, drafts.get(Math.min(1, drafts.size() - 1))), OwlFiles.read(name, text));
  }

  private static void checkEdit(Path folder, String text) {
    TestRepository repository =
        TestRepository.init(folder, DatasetLayout.FILES).write("a.owl", text);
    if (Fuzzing.accepts(() -> repository.commitPaths("Add", "a.owl"))) {
      List<String> before = repository.export().lines().toList();
      repository.update("INSERT DATA { " + ADDED.toNQuads() + " }");
      assertThat(repository.export().lines()).containsAll(before).contains(ADDED.toNQuads());
    }
  }
}
