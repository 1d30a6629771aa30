package org.rdfgit.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.riot.Lang;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.rdfgit.internal.cli.command.ExitCode;
import org.rdfgit.internal.cli.terminal.Environment;

/**
 * A folder in which tests run rdfgit in process, under a fixed clock and user, beside plain Git.
 */
final class Workspace {
  static final String PREFIXES =
      """
      @prefix ex: <http://example.org/> .
      @prefix owl: <http://www.w3.org/2002/07/owl#> .
      @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
      @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
      @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
      """;

  private static final Map<String, String> VARIABLES =
      Map.of(
          "GIT_AUTHOR_NAME",
          "Author",
          "GIT_AUTHOR_EMAIL",
          "author@example.org",
          "GIT_COMMITTER_NAME",
          "Committer",
          "GIT_COMMITTER_EMAIL",
          "committer@example.org",
          "GIT_CONFIG_GLOBAL",
          "/dev/null",
          "GIT_CONFIG_NOSYSTEM",
          "1",
          "GIT_EDITOR",
          "true");

  static {
    SystemReader.setInstance(
        new SystemReader.Delegate(SystemReader.getInstance()) {
          @Override
          public FileBasedConfig openUserConfig(Config parent, FS files) {
            return new FileBasedConfig(parent, new File("/nonexistent"), files);
          }

          @Override
          public FileBasedConfig openSystemConfig(Config parent, FS files) {
            return openUserConfig(parent, files);
          }
        });
    Main.prepareRuntime();
  }

  record Result(int code, String out, String err) {}

  /** The environment of rdfgit and Git. */
  final Map<String, String> variables = new HashMap<>(VARIABLES);

  /** Whether rdfgit takes its standard output for a terminal. */
  boolean terminal;

  private final Path folder;

  Workspace(Path folder) {
    this.folder = Uncheck.get(() -> Files.createDirectories(folder));
  }

  static Workspace init(Path folder, String layout, String... options) {
    Workspace workspace = new Workspace(folder);
    workspace.ok(
        Stream.concat(Stream.of("init", "--layout", layout), Stream.of(options))
            .toArray(String[]::new));
    return workspace;
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  Result run(String... arguments) {
    return pipe("", arguments);
  }

  Result pipe(String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Clock clock = Clock.fixed(Instant.parse("2024-05-31T12:00:00Z"), ZoneOffset.UTC);
    int code =
        Main.run(
            new Environment(
                folder,
                variables,
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                err,
                terminal,
                false,
                clock),
            arguments);
    Result result =
        new Result(
            code, out.toString(UTF_8), err.toString(UTF_8).replace(folder + File.separator, ""));
    if (code == ExitCode.BUG && !List.of(arguments).contains("--debug")) {
      throw new AssertionError(
          result.err()
              + pipe(
                      input,
                      Stream.concat(Stream.of("--debug"), Stream.of(arguments))
                          .toArray(String[]::new))
                  .err());
    }
    return result;
  }

  /** Runs a command that must succeed, and returns its output. */
  String ok(String... arguments) {
    return succeeded(run(arguments));
  }

  /** Runs a command that must end with a code and change nothing, and returns its message. */
  String refused(int code, String... arguments) {
    String before = state();
    Result result = run(arguments);
    assertThat(result.code()).as(result.out() + result.err()).isEqualTo(code);
    assertThat(state()).isEqualTo(before);
    return result.err();
  }

  /** Describes the refs, the index and the files. */
  String state() {
    return tryGit("show-ref", "--head").out()
        + tryGit("ls-files", "--stage").out()
        + tryGit("status", "--porcelain", "--branch", "-uall").out()
        + tryGit("diff").out();
  }

  /** Imports a text under a file name. */
  Workspace load(String name, String text, String... options) {
    Path file = folder.resolveSibling(folder.getFileName() + "-" + name);
    Uncheck.run(() -> Files.writeString(file, text));
    ok(
        Stream.concat(Stream.of("import", "-m", "Import", file.toString()), Stream.of(options))
            .toArray(String[]::new));
    return this;
  }

  /** Imports Turtle that uses {@link #PREFIXES}. */
  Workspace load(String turtle) {
    return load("dump.ttl", PREFIXES + turtle);
  }

  Workspace write(String name, String text) {
    Uncheck.run(
        () -> {
          Files.createDirectories(path(name).getParent());
          Files.writeString(path(name), text);
        });
    return this;
  }

  Workspace commit(String name, String text) {
    write(name, text).ok("commit", "-m", "Edit " + name, name);
    return this;
  }

  Workspace commitWithGit(String name, String text) {
    write(name, text).git("add", "-A");
    git("commit", "-m", "Edit " + name);
    return this;
  }

  /** Makes the data this Turtle: by editing its file in the files layout, and else by an import. */
  Workspace edit(String turtle) {
    return read(".rdfgit/config").contains("patches")
        ? load(turtle)
        : commit("data.ttl", PREFIXES + turtle);
  }

  /** Commits a base, then theirs on the branch {@code topic}, and ours on {@code main}. */
  Workspace diverge(String base, String ours, String theirs) {
    return edit(base).branches(unused -> edit(ours), unused -> edit(theirs));
  }

  /** Does their work on the new branch {@code topic}, then ours on {@code main}. */
  Workspace branches(Consumer<Workspace> ours, Consumer<Workspace> theirs) {
    ok("switch", "-c", "topic");
    theirs.accept(this);
    ok("switch", "main");
    ours.accept(this);
    return this;
  }

  /** Runs a command that must stop with conflicts, and returns its output. */
  String stops(String... arguments) {
    Result result = run(arguments);
    assertThat(result.code()).as(result.out() + result.err()).isOne();
    assertThat(result.out()).as(result.err()).contains("Conflict ");
    return result.out();
  }

  /** Checks that HEAD's graph is that of some Turtle, and that nothing is left uncommitted. */
  void holds(String turtle) {
    String export = ok("export");
    assertThat(
            Graphs.same(
                Graphs.parse(export, Lang.NQUADS), Graphs.parse(PREFIXES + turtle, Lang.TRIG)))
        .as(export)
        .isTrue();
    assertThat(git("status", "--porcelain", "-uno")).isEmpty();
  }

  /** Returns the shell's words for running this build of rdfgit. */
  static String program() {
    return Stream.of(java(Main.class, List.of())).collect(Collectors.joining("' '", "'", "'"));
  }

  /** Returns the command that runs a class of this build in a process of its own. */
  static String[] java(Class<?> main, List<String> options, String... arguments) {
    List<String> start =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC");
    return Stream.of(
            start,
            options,
            List.of("-cp", System.getProperty("java.class.path"), main.getName()),
            List.of(arguments))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  Process start(String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putAll(variables);
    return builder.start();
  }

  /** Makes plain Git merge and compare every file through rdfgit. */
  Workspace withDrivers() {
    String program = program();
    git("config", "merge.rdfgit.driver", program + " merge-file %O %A %B -o %A --path %P");
    git("config", "diff.rdfgit.command", program + " diff-driver --");
    return write(".git/info/attributes", "* merge=rdfgit diff=rdfgit\n");
  }

  String read(String name) {
    return Uncheck.get(() -> Files.readString(path(name)));
  }

  /** Returns the statements at a revision, with {@code ex:} spelt short. */
  String statements(String revision) {
    return ok("export", "--at", revision).replaceAll("<http://example.org/(\\w*)>", "ex:$1");
  }

  String git(String... arguments) {
    return succeeded(tryGit(arguments));
  }

  Result tryGit(String... arguments) {
    return execute(Stream.concat(Stream.of("git"), Stream.of(arguments)).toArray(String[]::new));
  }

  Result execute(String... command) {
    return Uncheck.get(
        () -> {
          Path err = Files.createTempFile("stderr", null);
          try {
            ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(err.toFile());
            builder.environment().putAll(variables);
            Process process = builder.start();
            process.getOutputStream().close();
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Result(
                process.onExit().join().exitValue(),
                out,
                new String(Files.readAllBytes(err), UTF_8));
          } finally {
            Files.delete(err);
          }
        });
  }

  static String succeeded(Result result) {
    assertThat(result.code()).as(() -> result.err() + result.out()).isZero();
    return result.out();
  }

  /** Replaces abbreviated and full commit ids, which say nothing to a reader of a test. */
  static String withoutIds(String text) {
    return text.replaceAll("\\b(?:[0-9a-f]{40}|[0-9a-f]{7})\\b", "ID");
  }
}
