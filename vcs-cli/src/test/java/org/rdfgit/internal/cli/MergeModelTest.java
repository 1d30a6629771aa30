package org.rdfgit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFWriter;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded random merges, reverts and imports, against arithmetic on sets. */
class MergeModelTest {
  private static final int SEEDS = Integer.getInteger("seeds", 12);

  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, SEEDS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aMergeIsBothChangesetsInEitherDirectionAndLayout(long seed) {
    RandomTurtle random = new RandomTurtle(seed);
    Set<String> base = random.mutate(Set.of(), 25);
    Set<String> ours = random.mutate(base, 7);
    Set<String> theirs = random.mutate(base, 7);
    Set<String> merged =
        Stream.of(ours, theirs)
            .flatMap(Set::stream)
            .filter(unit -> !base.contains(unit) || (ours.contains(unit) && theirs.contains(unit)))
            .collect(Collectors.toSet());
    Set<String> results = new HashSet<>();
    for (String layout : List.of("files", "patches")) {
      Workspace repository =
          Workspace.init(folder.resolve(layout), layout)
              .diverge(RandomTurtle.text(base), RandomTurtle.text(ours), RandomTurtle.text(theirs));
      repository.ok("tag", "ours");
      boolean clean = repository.run("merge", "topic").code() == 0;
      if (clean) {
        repository.holds(RandomTurtle.text(merged));
      } else {
        repository.ok("resolve", "--theirs");
        repository.ok("merge", "--continue");
      }
      results.add(repository.ok("export"));
      assertThat(repository.ok("merge", "topic")).isEqualTo("Already up to date.\n");
      repository.ok("switch", "topic");
      assertThat(repository.run("merge", "ours", "--dry-run").code()).isEqualTo(clean ? 0 : 1);
      repository.ok("merge", "ours", "--prefer", "ours");
      results.add(repository.ok("export"));
      for (Map.Entry<String, Set<String>> old :
          Map.of("ours^", base, "ours", ours, "topic^", theirs).entrySet()) {
        assertThat(
                Graphs.same(
                    Graphs.parse(repository.ok("export", "--at", old.getKey()), Lang.NQUADS),
                    Graphs.parse(
                        Workspace.PREFIXES + RandomTurtle.text(old.getValue()), Lang.TURTLE)))
            .isTrue();
      }
      repository.ok("switch", "--detach", "ours");
      repository.ok("revert", "HEAD");
      repository.holds(RandomTurtle.text(base));
      repository.ok("revert", "HEAD");
      repository.holds(RandomTurtle.text(ours));
    }
    assertThat(results).hasSize(1);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void writtenBackTextParsesToTheGraphAndKeepsItsComments(long seed) {
    RandomTurtle random = new RandomTurtle(seed);
    Map<String, RDFFormat> styles =
        Map.of(
            "a.ttl",
            RDFFormat.TURTLE_PRETTY,
            "b.ttl",
            RDFFormat.TURTLE_BLOCKS,
            "c.ttl",
            RDFFormat.TURTLE_LONG,
            "a.nt",
            RDFFormat.NTRIPLES,
            "a.rdf",
            RDFFormat.RDFXML_PRETTY,
            "b.rdf",
            RDFFormat.RDFXML_PLAIN);
    for (String name : new TreeSet<>(styles.keySet())) {
      Set<String> units = random.mutate(Set.of("ex:Z ex:p 0 ."), 20);
      String comment = name.endsWith("rdf") ? "<!-- kept -->\n" : "# kept\n";
      String text =
          RDFWriter.source(
                  Graphs.parse(Workspace.PREFIXES + RandomTurtle.text(units), Lang.TURTLE)
                      .getDefaultGraph())
              .format(styles.get(name))
              .asString();
      Workspace repository =
          Workspace.init(folder.resolve(name), "files")
              .commit(
                  name,
                  (seed % 3 == 0 && name.endsWith("rdf") ? text.replace("\n", "\r\n") : text)
                      + comment);
      for (int round = 0; round < 3; round++) {
        units = random.mutate(units, 8);
        String turtle = Workspace.PREFIXES + RandomTurtle.text(units);
        String before = repository.read(name);
        assertThat(repository.pipe(turtle, "import", "-").err()).as(before + turtle).isEmpty();
        assertThat(
                Graphs.same(
                    Graphs.parser(repository.path(name), Graphs.BASE).toDatasetGraph(),
                    Graphs.parse(turtle, Lang.TURTLE)))
            .as(repository.read(name))
            .isTrue();
        assertThat(repository.read(name)).contains(comment);
      }
    }
  }
}
