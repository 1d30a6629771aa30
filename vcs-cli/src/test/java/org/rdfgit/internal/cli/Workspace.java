package org.rdfgit.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.DatasetLayout;
import org.rdfgit.InitOptions;
import org.rdfgit.internal.cli.command.ExitCode;
import org.rdfgit.internal.cli.terminal.Environment;
import org.rdfgit.internal.testing.Programs;
import org.rdfgit.internal.testing.RepositoryBuilder;

/** A test repository in which the command line runs in process, beside plain Git. */
public final class Workspace extends RepositoryBuilder<Workspace> {
  static {
    Main.prepareRuntime();
  }

  /** Whether rdfgit takes its standard output for a terminal. */
  boolean terminal;

  /** Takes a folder as it is, with or without a repository. */
  public Workspace(Path folder) {
    super(folder);
  }

  public static Workspace init(Path folder, DatasetLayout layout) {
    return new Workspace(folder).init(new InitOptions().layout(layout));
  }

  @Override
  protected Workspace self() {
    return this;
  }

  public Programs.Result run(String... arguments) {
    return pipe("", arguments);
  }

  public Programs.Result pipe(String input, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Clock clock = Clock.fixed(NOW.toInstant(), ZoneOffset.UTC);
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
    Programs.Result result =
        new Programs.Result(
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
  public String ok(String... arguments) {
    return Programs.succeeded(run(arguments));
  }

  /** Runs a command that must end with a code and change nothing, and returns its message. */
  public String refused(int code, String... arguments) {
    String before = state();
    Programs.Result result = run(arguments);
    assertThat(result.code()).as(result.out() + result.err()).isEqualTo(code);
    assertThat(state()).isEqualTo(before);
    return result.err();
  }

  /** Runs a command that must stop with conflicts, and returns its output. */
  public String stops(String... arguments) {
    Programs.Result result = run(arguments);
    assertThat(result.code()).as(result.out() + result.err()).isOne();
    assertThat(result.out()).as(result.err()).contains("Conflict ");
    return result.out();
  }

  /** Returns the shell's words for running this build of rdfgit. */
  public static String program() {
    return Stream.of(Programs.java(Main.class, List.of()))
        .collect(Collectors.joining("' '", "'", "'"));
  }

  /** Makes plain Git merge and compare every file through rdfgit. */
  public Workspace withDrivers() {
    String program = program();
    git("config", "merge.rdfgit.driver", program + " merge-file %O %A %B -o %A --path %P");
    git("config", "diff.rdfgit.command", program + " diff-driver --");
    return write(".git/info/attributes", "* merge=rdfgit diff=rdfgit\n");
  }

  /** Replaces abbreviated and full commit ids, which say nothing to a reader of a test. */
  public static String withoutIds(String text) {
    return text.replaceAll("\\b(?:[0-9a-f]{40}|[0-9a-f]{7})\\b", "ID");
  }
}
