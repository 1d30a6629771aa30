package org.rdfgit.internal.git.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.util.SystemReader;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.BackgroundWorker;
import org.rdfgit.internal.base.Errors;

/**
 * The {@code git} on the path. It gets its arguments as a list, never through a shell; callers put
 * what users wrote after {@code --} or {@code --end-of-options}.
 */
public final class InstalledGit {
  /** What a run printed, and how it ended. */
  public record Result(int code, byte[] bytes, String errors) {
    public String text() {
      return new String(bytes, UTF_8);
    }

    /** Returns the one line that was printed. */
    public String line() {
      return text().strip();
    }

    /** Returns what was printed under {@code -z}. */
    public List<String> fields() {
      return bytes.length == 0 ? List.of() : List.of(text().split("\0"));
    }
  }

  /** These would lead it to the repository of whoever started this process. */
  private static final List<String> LOCATIONS =
      List.of(
          "GIT_DIR",
          "GIT_COMMON_DIR",
          "GIT_WORK_TREE",
          "GIT_INDEX_FILE",
          "GIT_OBJECT_DIRECTORY",
          "GIT_ALTERNATE_OBJECT_DIRECTORIES",
          "GIT_PREFIX",
          "GIT_CONFIG");

  private final Path program;
  private final Path folder;
  private final Map<String, String> variables;
  private final List<String> options;

  private InstalledGit(
      Path program, Path folder, Map<String, String> variables, List<String> options) {
    this.program = program;
    this.folder = folder;
    this.variables = variables;
    this.options = options;
  }

  /** Finds the program, to be run in a folder and on no repository. */
  public static Optional<InstalledGit> find(Variables environment, Path folder) {
    String name = SystemReader.getInstance().isWindows() ? "git.exe" : "git";
    Map<String, String> variables = withoutLocations(environment.given());
    // Its messages are read, and shown among ours.
    variables.put("LANGUAGE", "en");
    // A relative entry would find a program in a repository that somebody else wrote.
    return Stream.of(environment.inherited("PATH").orElse("").split(File.pathSeparator, -1))
        .map(entry -> new File(entry, name))
        .filter(file -> file.isAbsolute() && file.isFile() && file.canExecute())
        .findFirst()
        .map(file -> new InstalledGit(file.toPath(), folder, variables, List.of()));
  }

  /** Returns a copy of some variables, without those that lead to a repository. */
  public static Map<String, String> withoutLocations(Map<String, String> variables) {
    Map<String, String> rest = new HashMap<>(variables);
    rest.keySet().removeAll(LOCATIONS);
    return rest;
  }

  /** Returns this, to be run in another folder. */
  public InstalledGit in(Path other) {
    return new InstalledGit(program, other, variables, options);
  }

  /** Returns this with more variables. */
  public InstalledGit with(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(variables);
    all.putAll(more);
    return new InstalledGit(program, folder, all, options);
  }

  /** Returns this with a setting that outranks the config. */
  public InstalledGit withConfig(String key, String value) {
    return new InstalledGit(
        program,
        folder,
        variables,
        Stream.concat(options.stream(), Stream.of("-c", key + '=' + value)).toList());
  }

  /** Runs a command that must succeed. */
  public Result run(String... arguments) throws IOException {
    return run(List.of(arguments), "");
  }

  /** Runs a command that must succeed, with a text as its input. */
  public Result run(List<String> arguments, String input) throws IOException {
    return require(arguments.get(0), attempt(arguments, input.getBytes(UTF_8), line -> {}));
  }

  /** Returns the result of a command, unless that has failed. */
  public static Result require(String command, Result result) {
    if (result.code() != 0) {
      String said =
          result
              .errors()
              .lines()
              .filter(line -> !line.isBlank() && !line.startsWith("hint:"))
              .map(line -> line.replaceFirst("^(fatal|error): ", "").strip())
              .collect(Collectors.joining("; "));
      throw Errors.of(
          ErrorCode.GIT_FAILED,
          "git " + command + " failed: " + (said.isEmpty() ? "exit code " + result.code() : said));
    }
    return result;
  }

  /** Runs a command whose exit code is an answer. */
  public Result attempt(String... arguments) throws IOException {
    return attempt(List.of(arguments), new byte[0], line -> {});
  }

  /**
   * Runs a command whose exit code is an answer.
   *
   * @param messages gets each line of its standard error as it comes, on this thread
   */
  public Result attempt(List<String> arguments, byte[] input, Consumer<String> messages)
      throws IOException {
    Process process = prepare(arguments).start();
    BackgroundWorker writer = new BackgroundWorker();
    BackgroundWorker reader = new BackgroundWorker();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringBuilder errors = new StringBuilder();
    try (BufferedReader lines = process.errorReader(UTF_8)) {
      writer.submit(() -> feed(process, input));
      reader.submit(() -> process.getInputStream().transferTo(out));
      for (String line; (line = lines.readLine()) != null; ) {
        messages.accept(line);
        errors.append(line).append('\n');
      }
      reader.await();
      return new Result(process.onExit().join().exitValue(), out.toByteArray(), errors.toString());
    } finally {
      process.destroy();
    }
  }

  /** Writes a program's whole input. One that ends without reading it says so by its exit code. */
  public static void feed(Process process, byte[] input) {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input);
    } catch (IOException e) {
      // A closed pipe.
    }
  }

  /** Returns a command for a caller that streams its input or output. */
  public ProcessBuilder prepare(List<String> arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.of(List.of(program.toString()), options, arguments)
                    .flatMap(List::stream)
                    .toList())
            .directory(folder.toFile());
    builder.environment().keySet().removeAll(LOCATIONS);
    builder.environment().putAll(variables);
    return builder;
  }
}
