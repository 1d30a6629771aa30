package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.jgit.internal.storage.file.ObjectDirectory;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectDatabase;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.util.FS;
import org.jspecify.annotations.Nullable;
import org.rdfgit.ErrorCode;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.setup.GitSetup;
import org.rdfgit.internal.git.setup.InstalledGit;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;

/**
 * The index and the working tree through the installed {@code git}. It changes a copy of the index,
 * which takes the place of the real one when that is saved.
 */
final class InstalledGitIndex implements IndexBackend {
  private static final ObjectId EMPTY_BLOB =
      new ObjectInserter.Formatter().idFor(Constants.OBJ_BLOB, new byte[0]);

  private final CommitGraph graph;
  private final Repository repository;
  private final InstalledGit git;
  private final Path file;

  private @Nullable List<Entry> entries;

  InstalledGitIndex(CommitGraph graph, InstalledGit git, Path file) {
    this.graph = graph;
    this.file = file;
    repository = graph.repository();
    this.git = git.with(Map.of("GIT_INDEX_FILE", file.toString(), "GIT_OPTIONAL_LOCKS", "0"));
  }

  /** Copies an index with its time, by which Git tells the entries that it cannot trust. */
  static void copy(Path index, Path copy) throws IOException {
    Files.deleteIfExists(copy);
    if (Files.exists(index)) {
      Files.write(copy, Files.readAllBytes(index));
      Files.setLastModifiedTime(copy, Files.getLastModifiedTime(index));
    }
  }

  @Override
  public List<Entry> entries() throws IOException {
    if (entries == null) {

      List<String> rows = git.run("ls-files", "-z", "--stage", "-t").fields();
      Set<String> intended =
          rows.stream().anyMatch(row -> row.contains(EMPTY_BLOB.name()))
              ? Set.copyOf(git.run("diff-files", "-z", "--name-only", "--diff-filter=A").fields())
              : Set.of();
      entries = rows.stream().map(row -> parse(row, intended)).toList();
    }
    return entries;
  }

  /** Returns the program for a caller that may change the entries. */
  InstalledGit lend() {
    entries = null;
    return git;
  }

  private static String pathOf(String row) {
    return row.substring(row.indexOf('\t') + 1);
  }

  /** Reads a row of a letter, the mode, the id, the stage and the path. */
  private Entry parse(String row, Set<String> intended) {
    String[] words = row.substring(0, row.indexOf('\t')).split(" ", -1);
    Blob blob =
        Blob.stored(
            graph.reader(),
            ObjectId.fromString(words[2]),
            FileMode.fromBits(Integer.parseInt(words[1], 8)));
    return new Entry(
        pathOf(row),
        Integer.parseInt(words[3]),
        blob,
        intended.contains(pathOf(row)),
        words[0].equals("S"));
  }

  @Override
  public Index.Scan scan() throws IOException {
    Index.Scan scan = new Index.Scan(new TreeSet<>(), new TreeSet<>());
    for (String row :
        git.run("status", "--porcelain", "-z", "--no-renames", "--untracked-files=all").fields()) {
      String code = row.substring(0, 2);
      if (code.equals("??")) {
        scan.untracked().add(row.substring(3).replaceFirst("/$", ""));
      } else if (code.charAt(1) != ' ' && !code.matches("U.|.U|AA|DD")) {
        scan.changed().add(row.substring(3));
      }
    }
    return scan;
  }

  /** Stages the files in an index of its own, with objects of its own, so that nothing changes. */
  @Override
  public SortedMap<String, Optional<Blob>> readFiles(Collection<String> paths) throws IOException {
    SortedMap<String, Optional<Blob>> files = new TreeMap<>();
    paths.forEach(path -> files.put(path, Optional.empty()));
    List<String> present =
        paths.stream().filter(new WorkTreeFiles(repository)::isFileOrSubmodule).toList();
    if (present.isEmpty()) {
      return files;
    }
    Path folder = Files.createTempDirectory("rdfgit");
    try {
      Path objects = Files.createDirectory(folder.resolve("objects"));
      copy(file, folder.resolve("index"));
      ObjectDirectory own = (ObjectDirectory) repository.getObjectDatabase();
      String others =
          GitSetup.of(repository)
              .location()
              .variables()
              .getOrDefault("GIT_ALTERNATE_OBJECT_DIRECTORIES", "");
      InstalledGit apart =
          git.withConfig("core.splitIndex", "false")
              .withConfig("core.safecrlf", "false")
              .withConfig("core.fsync", "none")
              .withConfig("core.hooksPath", folder.toString())
              .with(
                  Map.of(
                      "GIT_OBJECT_DIRECTORY",
                      objects.toString(),
                      "GIT_ALTERNATE_OBJECT_DIRECTORIES",
                      '"'
                          + own.getDirectory().getPath().replaceAll("[\"\\\\]", "\\\\$0")
                          + '"'
                          + File.pathSeparator
                          + others));
      InstalledGitIndex trial = new InstalledGitIndex(graph, apart, folder.resolve("index"));
      // Without their times and marks, Git reads the files whatever it has assumed of them.
      Set<String> wanted = Set.copyOf(present);
      trial.update(
          entries().stream()
              .filter(entry -> entry.stage() == 0 && wanted.contains(entry.path()))
              .map(entry -> row(entry.path(), Optional.of(entry.blob()), 0))
              .toList());
      trial.change(List.of("update-index", "--add", "--replace", "-z", "--stdin"), present);
      try (ObjectDatabase database =
              new ObjectDirectory(new Config(), objects.toFile(), null, FS.DETECTED, null);
          ObjectReader reader = database.newReader()) {
        for (Entry entry : trial.entries()) {
          if (wanted.contains(entry.path())) {
            files.put(
                entry.path(),
                Optional.of(
                    reader.has(entry.blob().id()) ? spooled(reader, entry.blob()) : entry.blob()));
          }
        }
      }
      return files;
    } finally {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }

  private Blob spooled(ObjectReader reader, Blob blob) throws IOException {
    Spool content = new Spool(new Scratch(repository.getDirectory().toPath()));
    reader.open(blob.id()).copyTo(content);
    return Blob.of(content, blob.mode());
  }

  /** Runs {@code git add} with some options. */
  void add(List<String> options, List<String> pathspecs) throws IOException {
    entries = null;
    InstalledGit.Result result =
        git.attempt(
            Stream.of(
                    List.of("add"),
                    options,
                    List.of("--pathspec-from-file=-", "--pathspec-file-nul"))
                .flatMap(List::stream)
                .toList(),
            separated(pathspecs.stream().map(path -> path.isEmpty() ? "." : path).toList()),
            this::warn);
    String said =
        result
            .errors()
            .lines()
            .filter(line -> !line.startsWith("hint:"))
            .collect(Collectors.joining(" "))
            .replace("fatal: ", "");
    if (result.code() == 1 && said.contains("are ignored")) {
      throw Errors.of(ErrorCode.IGNORED_PATH, said, "To add it all the same, force it.");
    }
    if (result.code() != 0
        && said.matches(".*(pathspec|sparse-checkout|would be replaced|encod|BOM).*")) {
      throw Errors.badInput(said);
    }
    InstalledGit.require("add", result);
  }

  private void warn(String line) {
    if (line.startsWith("warning: ")) {
      graph.listener().warning(line.substring("warning: ".length()));
    }
  }

  private static byte[] separated(Collection<String> rows) {
    return rows.stream().map(row -> row + '\0').collect(Collectors.joining()).getBytes(UTF_8);
  }

  /** Runs a command that changes the index, for some rows on its input. */
  private void change(List<String> command, Collection<String> rows) throws IOException {
    if (!rows.isEmpty()) {
      entries = null;
      InstalledGit.require(command.get(0), git.attempt(command, separated(rows), this::warn));
    }
  }

  private void update(List<String> rows) throws IOException {
    change(List.of("update-index", "-z", "--index-info"), rows);
  }

  private static String row(String path, Optional<Blob> blob, int stage) {
    return blob.map(file -> Integer.toOctalString(file.mode().getBits()) + ' ' + file.id().name())
            .orElse("0 " + ObjectId.zeroId().name())
        + ' '
        + stage
        + '\t'
        + path;
  }

  @Override
  public void put(Map<String, Optional<Blob>> edits) throws IOException {
    Map<String, Optional<Blob>> changes = new TreeMap<>(edits);
    List<String> skipped = new ArrayList<>();
    for (Entry entry : entries()) {
      Optional<Blob> edit = changes.getOrDefault(entry.path(), Optional.empty());
      if (entry.stage() == 0
          && !entry.intentToAdd()
          && Blob.same(edit, Optional.of(entry.blob()))) {
        changes.remove(entry.path());
      } else if (entry.skipWorktree() && edit.isPresent()) {
        skipped.add(entry.path());
      }
    }
    update(
        changes.entrySet().stream().map(edit -> row(edit.getKey(), edit.getValue(), 0)).toList());
    change(List.of("update-index", "--skip-worktree", "-z", "--stdin"), skipped);
  }

  @Override
  public void checkout(CheckoutPlan plan) throws IOException {
    if (plan.move().isPresent()) {
      readTree(plan.move().get());
    } else if (!plan.index().isEmpty() || !plan.files().isEmpty()) {
      Set<String> files = new TreeSet<>(plan.files());
      entries().stream().filter(Entry::skipWorktree).map(Entry::path).forEach(files::remove);
      put(plan.index());
      write(files);
      if (GitSetup.of(repository).config().flag("core.sparseCheckout")
          && plan.unmerged().isEmpty()) {
        entries = null;
        git.run("sparse-checkout", "reapply");
      }
    }
    if (!plan.unmerged().isEmpty()) {
      putUnmerged(plan.unmerged());
    }
  }

  private void readTree(CheckoutPlan.Move move) throws IOException {
    String from;
    String to;
    try (ObjectBatch objects = new ObjectBatch(repository, false)) {
      from = move.from().save(objects.inserter()).name();
      to = move.to().save(objects.inserter()).name();
      objects.flush();
    }
    entries = null;
    // JGit leaves inodes and change times out, and read-tree would take the files for edited.
    InstalledGit.Result refreshed = git.attempt("update-index", "-q", "--unmerged", "--refresh");
    if (refreshed.code() > 1) {
      InstalledGit.require("update-index", refreshed);
    }
    List<String> command =
        switch (move.mode()) {
          case SAFE -> List.of("read-tree", "-m", "-u", from, to);
          case FORCED -> List.of("read-tree", "--reset", "-u", to);
          case INDEX_ONLY -> List.of("reset", "-q", to, "--", ".");
        };
    InstalledGit.Result result = git.attempt(command, new byte[0], this::warn);
    if (result.code() != 0
        && result.errors().matches("(?s).*(would be|not uptodate|could not be updated).*")) {
      throw Errors.refused(
          "uncommitted work would be overwritten: "
              + result.errors().strip().replace("error: ", ""),
          "Commit it, or put it aside with 'git stash -u', and try again.");
    }
    InstalledGit.require(command.get(0), result);
  }

  /** Overwrites files with what the index has for them, and deletes those that it lacks. */
  private void write(Set<String> paths) throws IOException {
    List<Entry> staged = entries().stream().filter(entry -> paths.contains(entry.path())).toList();
    Set<String> kept =
        staged.stream().map(Entry::path).collect(Collectors.toCollection(TreeSet::new));
    for (String path : paths) {
      if (!kept.contains(path)) {
        new WorkTreeFiles(repository).delete(path);
      }
    }
    // The attributes first, since Git reads them from the working tree.
    List<String> command = List.of("checkout-index", "--force", "--index", "-z", "--stdin");
    change(command, kept.stream().filter(ConversionAttributes::isAttributesFile).toList());
    change(command, kept);
    List<String> submodules =
        staged.stream().filter(entry -> entry.blob().isSubmodule()).map(Entry::path).toList();
    if (!submodules.isEmpty() && GitSetup.of(repository).config().flag("submodule.recurse")) {
      git.with(Map.of("GIT_LITERAL_PATHSPECS", "1"))
          .run(
              Stream.concat(
                      Stream.of(
                          "submodule", "update", "--checkout", "--no-fetch", "--recursive", "--"),
                      submodules.stream())
                  .toList(),
              "");
    }
  }

  private void putUnmerged(Map<String, List<Optional<Blob>>> paths) throws IOException {
    // A conflict is shown even outside a sparse checkout.
    List<String> hidden =
        entries().stream()
            .filter(entry -> entry.skipWorktree() && paths.containsKey(entry.path()))
            .map(Entry::path)
            .toList();
    change(
        List.of("checkout-index", "--force", "--ignore-skip-worktree-bits", "-z", "--stdin"),
        hidden);
    List<String> rows = new ArrayList<>();
    paths.forEach(
        (path, versions) -> {
          rows.add(row(path, Optional.empty(), 0));
          IntStream.range(0, versions.size())
              .filter(side -> versions.get(side).isPresent())
              .forEach(side -> rows.add(row(path, versions.get(side), side + 1)));
        });
    update(rows);
  }

  @Override
  public void offer(Path copy, IORunnable program) throws IOException {
    entries = null;
    program.run();
  }

  @Override
  public void writeLocked(Path lock) throws IOException {
    if (!Files.exists(file)) {
      git.run("read-tree", "--empty");
    }
    Files.write(lock, Files.readAllBytes(file));
    Files.setLastModifiedTime(lock, Files.getLastModifiedTime(file));
  }
}
