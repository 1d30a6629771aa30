package org.rdfgit.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Node;
import org.rdfgit.Listener;
import org.rdfgit.LogOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.TermParser;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;

/** Jazzer's targets. Each may refuse its input, and must otherwise give a right result. */
public final class Fuzzers {
  private static Consumer<FuzzedDataProvider> target;
  private static Workspace repository;
  private static RdfGit git;
  private static Map<Path, byte[]> archive;
  private static List<String> answers;

  private Fuzzers() {}

  /** Takes the target's name, and a folder. */
  public static void fuzzerInitialize(String[] args) throws IOException {
    repository =
        Workspace.init(Path.of(args[1]), "patches")
            .load("ex:a ex:p 1, [ ex:q 'b' ] .")
            .load("ex:a ex:p 2 .");
    repository.ok("tag", "v1");
    repository.ok("gc");
    answers = answers();
    try (Stream<Path> files = Files.walk(repository.path(".git/rdfgit"))) {
      archive =
          new TreeMap<>(
              files
                  .filter(file -> file.toFile().length() > 0 && Files.isRegularFile(file))
                  .collect(
                      Collectors.toMap(
                          file -> file, file -> Uncheck.get(() -> Files.readAllBytes(file)))));
    }
    git = RdfGit.open(repository.path(""), Listener.SILENT);
    target =
        switch (args[0]) {
          case "terms" -> Fuzzers::term;
          case "revisions" -> Fuzzers::revision;
          case "scanners" -> Fuzzers::scanner;
          default -> Fuzzers::archive;
        };
  }

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    try {
      target.accept(data);
    } catch (RdfGitException e) {
      if (e.kind() != RdfGitException.Kind.BAD_INPUT) {
        throw e;
      }
    }
  }

  private static String text(FuzzedDataProvider data) {
    return new String(data.consumeRemainingAsBytes(), UTF_8);
  }

  private static void term(FuzzedDataProvider data) {
    Node node = TermParser.parse(text(data), Prefixes.NONE.withCommon());
    if (node.isConcrete()) {
      assertThat(TermParser.parse(Nodes.encode(node), Prefixes.NONE)).isEqualTo(node);
    }
  }

  private static void revision(FuzzedDataProvider data) {
    assertThat(git.log(new LogOptions().range(text(data))).count()).isLessThan(3);
  }

  /** Whatever parses can be edited: one statement goes, another comes, and the rest stays. */
  private static void scanner(FuzzedDataProvider data) {
    String text = text(data);
    String name = text.startsWith("<rdf") ? "a.rdf" : text.startsWith("<") ? "a.nq" : "a.trig";
    Document document = new Document(name, () -> new ByteArrayInputStream(text.getBytes(UTF_8)));
    RdfReader.read(document, "urn:base", Contexts.NONE, 0, statement -> {});
    Workspace own = Workspace.init(repository.path("scanner"), "files").write(name, text);
    try {
      if (own.run("commit", "-m", "Add", name).code() != 0) {
        return;
      }
      List<String> before = own.ok("export").lines().toList();
      String gone = before.stream().filter(line -> !line.contains("_:")).findFirst().orElse("");
      String added = "<urn:fuzz:s> <urn:fuzz:p> \"new\" .";
      own.load("a.rdfp", (gone.isEmpty() ? "" : "D " + gone) + "\nA " + added);
      assertThat(own.ok("export").lines())
          .containsExactlyInAnyOrderElementsOf(
              Stream.concat(before.stream().filter(line -> !line.equals(gone)), Stream.of(added))
                  .toList());
    } finally {
      Uncheck.run(() -> FileUtils.deleteDirectory(own.path("").toFile()));
    }
  }

  private static void archive(FuzzedDataProvider data) {
    Path victim = data.pickValue(List.copyOf(archive.keySet()));
    byte[] whole = archive.get(victim);
    byte[] damaged =
        Arrays.copyOf(
            whole, data.consumeBoolean() ? data.consumeInt(1, whole.length + 16) : whole.length);
    while (data.remainingBytes() > 0) {
      damaged[data.consumeInt(0, damaged.length - 1)] = data.consumeByte();
    }
    Uncheck.run(
        () -> {
          FileUtils.deleteDirectory(repository.path(".git/rdfgit").toFile());
          for (Map.Entry<Path, byte[]> file : archive.entrySet()) {
            FileUtils.writeByteArrayToFile(
                file.getKey().toFile(), file.getKey().equals(victim) ? damaged : file.getValue());
          }
        });
    assertThat(answers()).isEqualTo(answers);
  }

  private static List<String> answers() {
    return repository.ok("find", "--history", "?", "?", "?").lines().sorted().toList();
  }
}
