package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.util.FileUtils;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.internal.base.DurableFiles;

/**
 * Git's record of a run of reverts or cherry-picks. It outlives the commit of each step, and plain
 * Git can go on with it or abort it.
 */
public final class Sequencer {
  private static final String TODO = "todo";
  private static final String START = "head";
  private static final String LAST_SEEN = "abort-safety";

  /** What Git has no place for: the mainline and the resource. */
  private static final String OPTIONS = "rdfgit";

  /** Is there if the run follows no renamed terms. */
  private static final String NO_RENAMES = "rdfgit-no-renames";

  private final Repository git;
  private final Path folder;

  public Sequencer(Repository git) {
    this.git = git;
    folder = git.getDirectory().toPath().resolve("sequencer");
  }

  /** Returns the steps that are left, starting with the one that stopped. */
  public List<RepositoryState.Step> steps() throws IOException {
    List<RepositoryState.Step> steps = new ArrayList<>();
    for (String line : read(TODO).orElse("").lines().toList()) {
      String[] words = line.strip().split("\\s+", 3);
      ObjectId commit =
          words.length > 1 && Set.of("pick", "revert").contains(words[0])
              ? CommitGraph.resolveStable(git, words[1])
              : null;
      if (commit != null) {
        steps.add(
            new RepositoryState.Step(
                words[0].equals("pick")
                    ? MergeResult.Operation.CHERRY_PICK
                    : MergeResult.Operation.REVERT,
                commit));
      }
    }
    return steps;
  }

  /** Returns where the branch was before the run, unless it has moved since the run stopped. */
  public Optional<ObjectId> start(ObjectId head) throws IOException {
    return read(LAST_SEEN).filter(head.name()::equals).isPresent()
        ? read(START).filter(ObjectId::isId).map(ObjectId::fromString)
        : Optional.empty();
  }

  public MergeOptions options() throws IOException {
    MergeOptions options = new MergeOptions().renames(read(NO_RENAMES).isEmpty());
    List<String> lines = read(OPTIONS).orElse("").lines().toList();
    lines.stream().limit(1).map(Integer::parseInt).forEach(options::mainline);
    lines.stream().skip(1).forEach(options::about);
    return options;
  }

  /**
   * Records a run that has stopped at its first step.
   *
   * @param options with the resource as a full term
   */
  public void save(
      List<RepositoryState.Step> steps, MergeOptions options, ObjectId start, ObjectId head)
      throws IOException {
    Files.createDirectories(folder);
    if (read(START).isEmpty()) {
      write(START, start.name());
    }
    if (!options.renames()) {
      write(NO_RENAMES, "");
    }
    write(LAST_SEEN, head.name());
    write(OPTIONS, options.mainline() + options.about().map(term -> '\n' + term).orElse(""));
    write(
        TODO,
        steps.stream()
            .map(
                step ->
                    (step.operation() == MergeResult.Operation.REVERT ? "revert " : "pick ")
                        + step.commit().name())
            .collect(Collectors.joining("\n")));
  }

  /** Ends the run if the step that was just committed or thrown away was its last. */
  public void dropIfOnLastStep() throws IOException {
    if (steps().size() <= 1) {
      drop();
    }
  }

  public void drop() throws IOException {
    FileUtils.delete(folder.toFile(), FileUtils.RECURSIVE | FileUtils.SKIP_MISSING);
  }

  private Optional<String> read(String name) throws IOException {
    Path file = folder.resolve(name);
    return Files.isRegularFile(file)
        ? Optional.of(new String(Files.readAllBytes(file), UTF_8).strip())
        : Optional.empty();
  }

  private void write(String name, String text) throws IOException {
    DurableFiles.replace(folder.resolve(name), (text + '\n').getBytes(UTF_8));
  }
}
