package org.rdfgit.internal.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.Remotes;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.Environment;
import org.rdfgit.internal.frontend.UserErrors;
import org.rdfgit.internal.frontend.UserInput;

/** What one run of a command works with. It opens the repository on first use. */
public final class Invocation implements AutoCloseable {
  /** The start of a pathspec that says how to match it. See gitglossary(7). */
  private static final Pattern MAGIC = Pattern.compile(":(\\([^)]*\\)|[/!^]*:?)");

  private final Environment environment;
  private final Path folder;
  private final Console console;
  private final ParsedCommand parsed;
  private @Nullable RdfGit repository;

  public Invocation(Environment environment, Path folder, Console console, ParsedCommand parsed) {
    this.environment = environment;
    this.folder = folder;
    this.console = console;
    this.parsed = parsed;
  }

  Environment environment() {
    return environment;
  }

  Console console() {
    return console;
  }

  String commandName() {
    return parsed.name();
  }

  RdfGit repository() {
    if (repository == null) {
      repository = RdfGit.open(folder.toAbsolutePath(), environment.variables(), console);
      if (environment.outIsTerminal()) {
        console.configure(commandName(), repository::config);
      }
      repository.verifying(!parsed.options().contains(VerifyOption.NAME));
    }
    return repository;
  }

  /** Returns the repository, set to sign as Git's config and variables say. */
  RdfGit repositoryForCommits(boolean authorGiven) {
    Identity.apply(repository(), environment, console, authorGiven);
    return repository();
  }

  Remotes remotes() {
    return repository().remotes(environment.variables());
  }

  /** Returns a URL as it is, and a path that exists as one that works from any folder. */
  String location(String given) {
    boolean isPath = given.indexOf(':') < 0 && Files.exists(file(given));
    return isPath ? file(given).toAbsolutePath().normalize().toString() : given;
  }

  /** Returns a remote's name as it is, and anything else as a {@link #location}. */
  @Nullable String remote(@Nullable String given) {
    return given == null
            || remotes().list().stream().anyMatch(remote -> remote.name().equals(given))
        ? given
        : location(given);
  }

  /** Resolves a file that the user named. */
  Path file(String name) {
    return folder.resolve(name);
  }

  /** Reads a text file, or standard input for {@code -}. */
  String text(String name) {
    return name.equals("-")
        ? UserInput.text(environment.in(), "standard input")
        : UserInput.text(file(name), name);
  }

  /** Turns pathspecs from the current folder into those from the root of the working tree. */
  List<String> treePaths(List<String> names) {
    List<String> paths = new ArrayList<>();
    boolean literal =
        environment
            .variables()
            .getOrDefault("GIT_LITERAL_PATHSPECS", "")
            .matches("(?i)1|true|yes|on");
    for (String name : names) {
      Matcher start = MAGIC.matcher(name);
      String magic = !literal && start.lookingAt() ? start.group() : "";
      if (magic.matches(":[!^]*/.*|:\\((.*,)?top[,)].*")) {
        paths.add(name);
      } else {
        String path = treePath(name.substring(magic.length()));
        paths.add(magic + (path.startsWith(":") ? "./" : "") + path);
      }
    }
    return paths;
  }

  /** Turns a file name from the current folder into a path from the root of the working tree. */
  String treePath(String name) {
    Path root = repository().workTree().root();
    Path path = here().resolve(name).normalize();
    if (!path.startsWith(root) && path.getParent() != null && Files.isDirectory(path.getParent())) {
      Path unlinked = path;
      path =
          Uncheck.get(() -> requireNonNull(unlinked.getParent()).toRealPath())
              .resolve(path.getFileName());
    }
    if (!path.startsWith(root)) {
      throw UserErrors.badFile(name, "this is outside the working tree at " + root);
    }
    return root.relativize(path).toString().replace(File.separatorChar, '/');
  }

  /** Shows a path from the root of the working tree as one from the current folder. */
  String shownPath(String treePath) {
    String shown =
        here()
            .relativize(repository().workTree().root().resolve(treePath))
            .toString()
            .replace(File.separatorChar, '/');
    return (shown.isEmpty() ? "." : shown) + (treePath.endsWith("/") ? "/" : "");
  }

  private Path here() {
    return Uncheck.get(() -> folder.toAbsolutePath().toRealPath());
  }

  /** Returns how many arguments stand after {@code --}, if there is one. */
  OptionalInt afterDashes() {
    List<String> all = parsed.arguments();
    int dashes = all.indexOf("--");
    return dashes < 0 ? OptionalInt.empty() : OptionalInt.of(all.size() - dashes - 1);
  }

  boolean isRevision(String text) {
    try {
      repository().resolve(text);
      return true;
    } catch (RdfGitException e) {
      if (e.kind() != RdfGitException.Kind.BAD_INPUT) {
        throw e;
      }
      return false;
    }
  }

  /** Refuses a command line. */
  void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new UsageException(commandName(), otherwise, List.of());
    }
  }

  /** Refuses a command line that has more than one of some options. */
  void exclusive(String... options) {
    List<String> given = Stream.of(options).filter(parsed.options()::contains).toList();
    require(given.size() < 2, String.join(" and ", given) + " cannot be used together");
  }

  /** Refuses a command line that has one of some options beside anything else of the command's. */
  void alone(String... options) {
    for (String option : options) {
      boolean others =
          parsed.hasPositionals()
              || !Set.of(option, "--format", "--no-edit", VerifyOption.NAME)
                  .containsAll(parsed.ownOptions());
      require(!parsed.options().contains(option) || !others, option + " takes no other argument");
    }
  }

  @Override
  public void close() {
    if (repository != null) {
      repository.close();
    }
  }
}
