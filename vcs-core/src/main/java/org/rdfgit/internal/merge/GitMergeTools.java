package org.rdfgit.internal.merge;

import static org.rdfgit.internal.merge.FileVersions.BASE;
import static org.rdfgit.internal.merge.FileVersions.OURS;
import static org.rdfgit.internal.merge.FileVersions.THEIRS;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.Constants;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.InstalledGit;

/** The parts of merging one path that are left to the installed {@code git}. */
record GitMergeTools(GitSetup setup, InstalledGit git) {
  /** A merged file, and what its maker has complained of. */
  record Output(byte[] bytes, boolean clean, String errors) {}

  private static final Pattern PLACEHOLDER = Pattern.compile("%([OABLPSXY%])");

  /** Exit codes above it stand for a signal or a failure, and not for conflicts. */
  private static final int LAST_CONFLICT_CODE = 127;

  /** Merges the lines of a base, ours and theirs. */
  Output mergeFile(String option, List<Blob> versions, List<String> labels, int markerSize) {
    return withFiles(
        versions,
        files -> {
          List<String> command =
              new ArrayList<>(
                  List.of("merge-file", "--stdout", option, "--marker-size=" + markerSize));
          List.of(OURS, BASE, THEIRS)
              .forEach(side -> command.addAll(List.of("-L", labels.get(side))));
          command.addAll(List.of("--", files.get(OURS), files.get(BASE), files.get(THEIRS)));
          InstalledGit.Result result =
              answer("merge-file", git.attempt(command, new byte[0], line -> {}));
          return new Output(result.bytes(), result.code() == 0, result.errors());
        });
  }

  /** Runs the command of a {@code merge.NAME.driver}, which is a line for Git's shell. */
  Output runDriver(
      String command, String path, List<Blob> versions, List<String> labels, int markerSize) {
    return withFiles(
        versions,
        files -> {
          Map<String, String> values =
              new HashMap<>(Map.of("%", "%", "L", Integer.toString(markerSize), "P", quoted(path)));
          for (int side = BASE; side <= THEIRS; side++) {
            // Drivers put these in quotes or not, as Git's own names for them need none.
            String file = files.get(side).replace(File.separatorChar, '/');
            values.put(
                "OAB".substring(side, side + 1), file.matches("[\\w/:.~-]+") ? file : quoted(file));
            values.put("SXY".substring(side, side + 1), quoted(labels.get(side)));
          }
          String line =
              PLACEHOLDER
                  .matcher(command)
                  .replaceAll(
                      found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), "")));
          InstalledGit.Result result =
              answer(
                  "merge driver for " + path,
                  git.withConfig("alias.rdfgit-merge-driver", '!' + line)
                      .attempt("rdfgit-merge-driver"));
          return new Output(
              Files.readAllBytes(Path.of(files.get(OURS))), result.code() == 0, result.errors());
        });
  }

  private static String quoted(String text) {
    return '\'' + text.replace("'", "'\\''") + '\'';
  }

  private static InstalledGit.Result answer(String what, InstalledGit.Result result) {
    return result.code() > LAST_CONFLICT_CODE ? InstalledGit.require(what, result) : result;
  }

  /** Returns a file as it is after being checked out and staged again. */
  byte[] renormalize(String path, Blob file) {
    return Uncheck.get(
        () -> {
          String stored = store("--no-filters", file.bytes());
          byte[] working = git.run("cat-file", "--filters", "--path=" + path, stored).bytes();
          return git.run("cat-file", "blob", store("--path=" + path, working)).bytes();
        });
  }

  private String store(String option, byte[] content) throws IOException {
    List<String> command = List.of("hash-object", "-w", "--stdin", option);
    return InstalledGit.require(
            command.get(0),
            git.withConfig("core.safecrlf", "false").attempt(command, content, line -> {}))
        .line();
  }

  /**
   * Returns the one of two commits of a submodule that follows the other, if both follow the base.
   */
  Optional<Blob> laterCommit(String path, Blob base, Blob ours, Blob theirs) {
    return setup
        .location()
        .workTree()
        .map(top -> top.resolve(path))
        .filter(folder -> Files.exists(folder.resolve(Constants.DOT_GIT)))
        .flatMap(folder -> InstalledGit.find(setup.environment(), folder))
        .filter(inside -> follows(inside, ours, base) && follows(inside, theirs, base))
        .map(
            inside ->
                follows(inside, theirs, ours)
                    ? theirs
                    : follows(inside, ours, theirs) ? ours : null);
  }

  private static boolean follows(InstalledGit inside, Blob later, Blob earlier) {
    return Uncheck.get(
                () ->
                    inside.attempt(
                        "merge-base", "--is-ancestor", earlier.id().name(), later.id().name()))
            .code()
        == 0;
  }

  private static Output withFiles(List<Blob> versions, IOFunction<List<String>, Output> work) {
    return Uncheck.get(
        () -> {
          Path folder = Files.createTempDirectory("rdfgit");
          try {
            List<String> files = new ArrayList<>();
            for (Blob version : versions) {
              Path file = folder.resolve("version" + files.size());
              try (InputStream in = version.open()) {
                Files.copy(in, file);
              }
              files.add(file.toString());
            }
            return work.apply(files);
          } finally {
            FileUtils.deleteQuietly(folder.toFile());
          }
        });
  }
}
