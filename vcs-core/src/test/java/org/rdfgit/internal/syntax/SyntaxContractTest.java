package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Syntax;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.SourceMap.Block;
import org.rdfgit.internal.syntax.SyntaxHandler.Trait;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Vocabulary;
import org.rdfgit.internal.testing.MemoryArchive;

/** What every registered syntax must do. A new one is tested here as soon as it is registered. */
class SyntaxContractTest {
  private static final int SEEDS = 25;
  private static final String NS = "http://example.org/";
  private static final Prefixes PREFIXES = new Prefixes(Map.of("ex", NS));

  /** Among them, text that looks like the end of a block, or like a comment. */
  private static final List<String> LITERALS =
      List.of(
          "\"a\"",
          "\"a . # b\"",
          "\"one\\ntwo .\\n\"",
          "\"<!-- </rdf:RDF> & ]]>\"",
          "\"\\\"\\\"\\\" }\"",
          "\"茶\"@zh",
          "\"01\"^^<http://www.w3.org/2001/XMLSchema#integer>");

  private Archive archive;

  @BeforeEach
  void open(@TempDir Path folder) {
    archive = new MemoryArchive(new Scratch(folder));
  }

  static Stream<Syntax> installed() {
    return Syntaxes.all().map(handler -> handler.info().syntax());
  }

  static Stream<Syntax> tracked() {
    return Syntaxes.all().filter(syntax -> !syntax.has(Trait.BINARY)).map(s -> s.info().syntax());
  }

  static Stream<Syntax> withBlocks() {
    return tracked().filter(syntax -> syntax != Syntax.JSONLD);
  }

  @ParameterizedTest
  @MethodSource("installed")
  void itsExtensionsNameIt(Syntax syntax) {
    SyntaxHandler handler = Syntaxes.of(syntax);
    assertThat(handler.info().syntax()).isEqualTo(syntax);
    String usual = handler.info().extensions().get(0);
    assertThat(Syntaxes.ofFileName("a/B." + usual.toUpperCase(Locale.ROOT) + ".gz"))
        .contains(handler);
  }

  @ParameterizedTest
  @MethodSource("installed")
  void whatItWritesIsReadBackWithOrWithoutItsExtension(Syntax syntax) {
    for (int seed = 0; seed < 5; seed++) {
      Set<Statement> statements = random(syntax, seed);
      byte[] bytes = write(syntax, statements);
      assertThat(read(file(syntax, bytes).document())).isEqualTo(statements);
      assertThat(read(new Document("data", () -> new ByteArrayInputStream(bytes))))
          .isEqualTo(statements);
    }
  }

  @ParameterizedTest
  @MethodSource("tracked")
  void whatItStreamsIsReadBack(Syntax syntax) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Set<Statement> statements = random(syntax, seed);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      WriteContext.run(
          out,
          PREFIXES,
          archive.scratch(),
          context -> Syntaxes.of(syntax).write(Cursor.over(statements), context));
      assertThat(read(file(syntax, out.toByteArray()).document())).isEqualTo(statements);
    }
  }

  @ParameterizedTest
  @MethodSource("installed")
  void aStatementIsKeptOrRefusedByNameBeforeAnyOutput(Syntax syntax) {
    for (String object : List.of("<<( <urn:a> <urn:b> \"c\" )>>", "\"a\\u0000\"")) {
      Statement statement = new Statement("<urn:s>", '<' + NS + "p>", object, "");
      if (Syntaxes.of(syntax).unsupportedPart(statement) == null) {
        assertThat(read(file(syntax, write(syntax, Set.of(statement))).document()))
            .containsExactly(statement);
      } else {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThatThrownBy(() -> writer().write(quads(Set.of(statement)), syntax, PREFIXES, out))
            .hasMessageStartingWith(Syntaxes.of(syntax).info().name() + " cannot hold")
            .hasMessageContaining("<urn:s>");
        assertThat(out.size()).isZero();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("withBlocks")
  void blocksParsedOneByOneGiveWhatTheWholeFileDoes(Syntax syntax) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Set<Statement> statements = random(syntax, seed);
      String text = new String(write(syntax, statements), UTF_8);
      SourceMap map = Syntaxes.of(syntax).scan(text, file(syntax, text));
      Set<Statement> union = new HashSet<>();
      for (Block block : map.blocks()) {
        Set<Statement> own = read(file(syntax, alone(block, map, text)).document());
        assertThat(
                block.subjects().stream().flatMap(list -> list.items.stream().map(list::statement)))
            .containsExactlyInAnyOrderElementsOf(own);
        union.addAll(own);
      }
      assertThat(union).as(text).isEqualTo(statements);
    }
  }

  /** Returns the header and one block, within the braces and end tags of the file. */
  private static String alone(Block wanted, SourceMap map, String text) {
    return Stream.concat(map.header().stream(), map.blocks().stream())
        .filter(block -> block.kind() != SourceMap.Kind.STATEMENTS || block.equals(wanted))
        .map(block -> text.substring(block.span().start(), block.span().end()))
        .collect(Collectors.joining("\n"));
  }

  @ParameterizedTest
  @MethodSource("tracked")
  void aStatementsLineShowsItsObject(Syntax syntax) {
    Set<Statement> statements = random(syntax, 1);
    IntStream.range(0, 9).forEach(i -> statements.add(labelled(i, "label" + i)));
    String text = new String(write(syntax, statements), UTF_8);
    ToLongFunction<Statement> lines = file(syntax, text).lineNumbers();
    for (int i = 0; i < 9; i++) {
      int line = (int) lines.applyAsLong(labelled(i, "label" + i));
      assertThat(text.lines().toList().get(line - 1)).contains("label" + i);
    }
    assertThat(lines.applyAsLong(labelled(0, "absent"))).isZero();
  }

  @ParameterizedTest
  @MethodSource("tracked")
  void statementsThatDifferOnlyInTheirBlankNodesHaveTheirOwnLines(Syntax syntax) {
    Function<Integer, Statement> link =
        i -> new Statement("<http://example.org/s>", "<http://example.org/p>", "_:n" + i, "");
    Function<String, Statement> label =
        blank -> new Statement(blank, Vocabulary.LABEL, '"' + blank.substring(2) + '"', "");
    Set<Statement> statements = new HashSet<>();
    IntStream.range(0, 5)
        .mapToObj(link::apply)
        .forEach(it -> statements.addAll(List.of(it, label.apply(it.object()))));
    String text = new String(write(syntax, statements), UTF_8);
    ToLongFunction<Statement> lines = file(syntax, text).lineNumbers(label.andThen(Stream::of));
    assertThat(IntStream.range(0, 5).mapToObj(link::apply).mapToLong(lines))
        .doesNotHaveDuplicates()
        .doesNotContain(0L);
  }

  @ParameterizedTest
  @MethodSource("tracked")
  void anEditGivesExactlyTheWantedStatements(Syntax syntax) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Set<Statement> before = random(syntax, seed);
      Set<Statement> after = random(syntax, seed + SEEDS);
      before.stream().limit(before.size() / 2).forEach(after::add);
      RdfFile file = file(syntax, write(syntax, before));
      Function<Set<Statement>, Changeset> changes =
          from -> Changeset.between(quads(from).cursor(), quads(after).cursor(), archive.scratch());
      FileEdit edit =
          new FileEdit(
              file,
              changes.apply(before),
              archive,
              bytes -> Optional.of(changes.apply(read(file.withBytes(bytes).document()))),
              PREFIXES,
              statement -> false);
      assertThat(read(file.withBytes(file.syntax().edit(edit)).document())).isEqualTo(after);
    }
  }

  @ParameterizedTest
  @MethodSource("tracked")
  void theFirstDraftHasTheBlocksThatBothSidesAddedInOnePlace(Syntax syntax) {
    Statement old = labelled(0, "old");
    Statement ours = labelled(1, "ours");
    Statement theirs = labelled(2, "theirs");
    List<String> texts =
        Stream.of(Set.of(old), Set.of(old, ours), Set.of(old, theirs))
            .map(side -> new String(write(syntax, side), UTF_8))
            .toList();
    RdfFile file = file(syntax, texts.get(1));
    String draft =
        file.syntax()
            .mergeDrafts(texts.get(0), texts.get(1), texts.get(2), file)
            .map(Draft::text)
            .findFirst()
            .orElseThrow();
    assertThat(read(file(syntax, draft).document())).containsOnly(old, ours, theirs);
  }

  @ParameterizedTest
  @MethodSource("tracked")
  void itsJenaFormatHasItsMediaType(Syntax syntax) {
    SyntaxHandler handler = Syntaxes.of(syntax);
    assertThat(handler.jenaFormat().getLang().getHeaderString())
        .isEqualTo(handler.info().mediaType());
  }

  static Stream<Arguments> commented() {
    return Stream.of(
        Arguments.of(
            Syntax.TURTLE,
            1,
            "@prefix : <urn:> .\n# above\n:a :p 1 . # after\n:b :p # inside\n '# text' .\n# end"),
        Arguments.of(
            Syntax.NQUADS,
            0,
            "# above\n<urn:a> <urn:p> <urn:#> . # after\r\n<urn:b> <urn:p> \"# text\" . # inside\n# end"),
        Arguments.of(
            Syntax.RDFXML,
            1,
            """
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:">
            <!-- above -->
            <A rdf:about="urn:a"/> <!-- after -->
            <A rdf:about="urn:b"><!-- inside --><p><![CDATA[<!-- text -->]]></p></A>
            <!-- end -->
          </rdf:RDF>
          """));
  }

  @ParameterizedTest
  @MethodSource("commented")
  void aBlockHasTheCommentsAboveInsideAndAfterIt(Syntax syntax, int directives, String text) {
    SourceMap map = Syntaxes.of(syntax).scan(text, file(syntax, text));
    Function<Span, String> word =
        span -> text.substring(span.start(), span.end()).replaceAll("\\W", "");
    assertThat(map.header()).hasSize(directives);
    assertThat(map.blocks().stream().map(block -> block.comments().stream().map(word).toList()))
        .startsWith(List.of("above", "after"), List.of("inside"), List.of("end"));
  }

  private static Statement labelled(int subject, String label) {
    return new Statement('<' + NS + 's' + subject + '>', Vocabulary.LABEL, '"' + label + '"', "");
  }

  private static Set<Statement> random(Syntax syntax, int seed) {
    Random random = new Random(seed);
    IntFunction<String> iri = kinds -> '<' + NS + 'r' + random.nextInt(kinds) + '>';
    Set<Statement> statements = new LinkedHashSet<>();
    for (int left = 1 + random.nextInt(15); left > 0; left--) {
      String object =
          random.nextBoolean() ? iri.apply(6) : LITERALS.get(random.nextInt(LITERALS.size()));
      boolean named = Syntaxes.of(syntax).has(Trait.NAMED_GRAPHS) && random.nextInt(3) == 0;
      statements.add(new Statement(iri.apply(6), iri.apply(3), object, named ? iri.apply(2) : ""));
    }
    return statements;
  }

  private QuadSet quads(Set<Statement> statements) {
    return StatementEncoder.collect(archive, statements::forEach);
  }

  private RdfWriter writer() {
    return new RdfWriter(archive.dictionary(), archive.scratch());
  }

  private byte[] write(Syntax syntax, Set<Statement> statements) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writer().write(quads(statements), syntax, PREFIXES, out);
    return out.toByteArray();
  }

  private static RdfFile file(Syntax syntax, String text) {
    return file(syntax, text.getBytes(UTF_8));
  }

  private static RdfFile file(Syntax syntax, byte[] bytes) {
    SyntaxHandler handler = Syntaxes.of(syntax);
    String name = "data." + handler.info().extensions().get(0);
    return new RdfFile(
        new Document(name, () -> new ByteArrayInputStream(bytes)), handler, NS, "", Contexts.NONE);
  }

  private static Set<Statement> read(Document document) {
    Set<Statement> statements = new HashSet<>();
    RdfReader.read(document, NS, Contexts.NONE, 0, statements::add);
    return statements;
  }
}
