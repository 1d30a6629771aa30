package org.rdfgit.internal.syntax.owl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.rdfgit.DatasetLayout;
import org.rdfgit.Syntax;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.Syntaxes;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.testing.Graphs;
import org.rdfgit.internal.testing.TestRepository;

/** Reads texts, and makes repositories of them. */
public final class OwlFiles {
  public static final List<Syntax> SYNTAXES =
      List.of(Syntax.OBO, Syntax.FUNCTIONAL, Syntax.MANCHESTER, Syntax.OWLXML);

  /** What the SPARQL that is given to {@link #update} may use without declaring it. */
  private static final String PREFIXES =
      "PREFIX : <http://example.org/> PREFIX obo: <http://purl.obolibrary.org/obo/> PREFIX oio: <http://www.geneontology.org/formats/oboInOwl#> ";

  private OwlFiles() {}

  public static String name(Syntax syntax) {
    return "a." + Syntaxes.of(syntax).info().extensions().get(0);
  }

  /** Returns the distinct lines of N-Triples. */
  public static List<String> read(String name, String text) {
    return read(name, text.getBytes(UTF_8));
  }

  public static List<String> read(String name, byte[] bytes) {
    Set<String> lines = new LinkedHashSet<>();
    parse(
        name,
        bytes,
        statement ->
            lines.add(
                statement
                    .mapBlanks(blank -> "_:b" + HexFormat.of().formatHex(blank.getBytes(UTF_8)))
                    .toNQuads()));
    return List.copyOf(lines);
  }

  public static List<String> warnings(String name, String text) {
    return parse(name, text.getBytes(UTF_8), statement -> {}).warnings();
  }

  static Syntax syntaxOf(String name, String text) {
    return parse(name, text.getBytes(UTF_8), statement -> {}).syntax();
  }

  private static RdfReader.Result parse(String name, byte[] bytes, Consumer<Statement> sink) {
    return RdfReader.read(
        new Document(name, () -> new ByteArrayInputStream(bytes)),
        Graphs.BASE,
        Contexts.NONE,
        0,
        sink);
  }

  /** Checks that two lists of lines are one graph, and names only the lines that differ. */
  public static void assertSameGraph(List<String> actual, List<String> expected) {
    assertSameElements(Graphs.fingerprint(actual), Graphs.fingerprint(expected));
  }

  public static void assertSameElements(Set<String> actual, Set<String> expected) {
    assertThat(
            Stream.concat(
                actual.stream()
                    .filter(line -> !expected.contains(line))
                    .sorted()
                    .limit(20)
                    .map("surplus: "::concat),
                expected.stream()
                    .filter(line -> !actual.contains(line))
                    .sorted()
                    .limit(20)
                    .map("missing: "::concat)))
        .isEmpty();
  }

  /**
   * Makes a repository whose dataset is one committed file. It is named .owl, which any repository
   * reads.
   */
  public static TestRepository repository(Path folder, String text) {
    return TestRepository.init(folder, DatasetLayout.FILES).commit("a.owl", text);
  }

  /** Runs an update, and returns the file. */
  public static String update(TestRepository repository, String sparql) {
    return repository.update(PREFIXES + sparql).read("a.owl");
  }

  /** Returns the lines in which two texts differ, marked as in a patch. */
  public static List<String> changedLines(String before, String after) {
    RawText a = new RawText(before.getBytes(UTF_8));
    RawText b = new RawText(after.getBytes(UTF_8));
    List<String> lines = new ArrayList<>();
    for (org.eclipse.jgit.diff.Edit hunk :
        new HistogramDiff().diff(RawTextComparator.DEFAULT, a, b)) {
      IntStream.range(hunk.getBeginA(), hunk.getEndA())
          .forEach(i -> lines.add('-' + a.getString(i)));
      IntStream.range(hunk.getBeginB(), hunk.getEndB())
          .forEach(i -> lines.add('+' + b.getString(i)));
    }
    return lines;
  }
}
