package org.rdfgit;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * A Git repository whose commits are RDF datasets.
 *
 * <p>A revision is anything that Git resolves, such as {@code main~2}, {@code v1.0} or an id
 * prefix. Methods that only read also take a position of up to six digits on the current branch's
 * first-parent line, from 0.
 *
 * <p>An instance, with all that it returns, is for one thread at a time and is valid until it is
 * closed. Any number of instances and processes may share a repository. Every failure is a {@link
 * RdfGitException}.
 */
public interface RdfGit extends AutoCloseable {
  /** Makes a repository on branch {@code main}, or adopts the one there without adding a commit. */
  static RdfGit init(Path folder, InitOptions options, Listener listener) {
    return RdfGitProvider.get().init(folder, options, listener);
  }

  /** Opens the repository that a folder is in. Any Git repository will do. */
  static RdfGit open(Path folder, Listener listener) {
    return open(folder, Map.of(), listener);
  }

  /**
   * Opens a repository as Git would under some variables, such as {@code GIT_DIR}, {@code
   * GIT_INDEX_FILE} or {@code HOME}. Hooks and the installed {@code git} get them on top of those
   * of this process.
   */
  static RdfGit open(Path folder, Map<String, String> environment, Listener listener) {
    return RdfGitProvider.get().open(folder, environment, listener);
  }

  /** Compares two RDF files without a repository. The diff is valid inside {@code reader} only. */
  static <T> T compareFiles(Path before, Path after, Function<Diff, T> reader) {
    return compareFiles(before, after, Listener.SILENT, reader);
  }

  /** Like {@link #compareFiles(Path, Path, Function)}, and tells of what is odd in the files. */
  static <T> T compareFiles(Path before, Path after, Listener listener, Function<Diff, T> reader) {
    return RdfGitProvider.get().compareFiles(before, after, listener, reader);
  }

  /**
   * Merges three RDF files without a repository. The result is valid inside {@code reader} only.
   *
   * @param prefer how to settle conflicts; null marks them
   */
  static <T> T mergeFiles(
      Path base,
      Path ours,
      Path theirs,
      Conflict.@Nullable Choice prefer,
      Listener listener,
      Function<FileMerge, T> reader) {
    return RdfGitProvider.get().mergeFiles(List.of(base, ours, theirs), prefer, listener, reader);
  }

  /** Likewise, for a base, ours and theirs, under the options on conflicts and renames. */
  static <T> T mergeFiles(
      List<Path> versions, MergeOptions options, Listener listener, Function<FileMerge, T> reader) {
    return RdfGitProvider.get().mergeFilesWith(versions, options, listener, reader);
  }

  /**
   * Copies a remote repository into a folder that is new or empty. If it fails, nothing is left.
   */
  static RdfGit clone(String url, Path folder, CloneOptions options, Listener listener) {
    return RdfGitProvider.get().clone(url, folder, options, listener);
  }

  /**
   * Merges three versions of a path, as a merge driver does: with the settings, shapes and JSON-LD
   * contexts at HEAD, and as text if one of them cannot be read.
   */
  <T> T mergeFiles(
      String path,
      Path base,
      Path ours,
      Path theirs,
      Conflict.@Nullable Choice prefer,
      Function<FileMerge, T> reader);

  /** Likewise, for a base, ours and theirs, under the options on conflicts and renames. */
  default <T> T mergeFiles(
      String path, List<Path> versions, MergeOptions options, Function<FileMerge, T> reader) {
    throw new UnsupportedOperationException("mergeFiles");
  }

  /** Compares two versions of a path, as a diff driver does: with the settings at HEAD. */
  <T> T compareFiles(String path, Path before, Path after, Function<Diff, T> reader);

  /** Returns the Git directory. */
  Path gitDirectory();

  /** Tells whether the repository has no working tree. */
  boolean isBare();

  /** Returns the layout of the dataset at HEAD. */
  DatasetLayout layout();

  /** Returns the working tree and index, and fails in a bare repository. */
  WorkTree workTree();

  /** Returns merge, revert and cherry-pick. */
  Merges merges();

  /**
   * Returns the remotes.
   *
   * @param environment variables, such as {@code GIT_SSH_COMMAND}, that {@code ssh} and Git's
   *     credential helper get on top of those of this process
   */
  Remotes remotes(Map<String, String> environment);

  /** Returns the branches and tags. */
  Refs refs();

  /** Returns the last value of a key of Git's config, such as {@code core.editor}. */
  Optional<String> config(String key);

  /** Returns the user of Git's config at the present time, if a name is set. */
  Optional<Signature> configuredUser();

  /** Sets who makes the following commits and tags, and when, in place of Git's config. */
  void signAs(Signature author, Signature committer);

  /**
   * Sets whether commits, merges and tags must pass the checks of {@code .rdfgit/config} and the
   * user's Git hooks, as they must by default. One that fails is refused, and moves no ref.
   */
  void verifying(boolean value);

  /**
   * Makes the following commits, merges, imports and updates fail with {@link
   * ErrorCode#BRANCH_MOVED} unless the branch is at a commit, given by its full id. Null lifts the
   * condition.
   */
  void expectHead(@Nullable String commit);

  /** Runs the checks of the tree under test. One that cannot run is bad input. */
  CheckReport check(CheckOptions options);

  /** Returns the current commit, unless the branch has none yet. */
  Optional<Commit> head();

  /** Returns the commit that a revision names. */
  Commit resolve(String revision);

  /** Returns the last commit on a revision's first-parent line that is not after a time. */
  Commit asOf(String revision, Instant time);

  /** Returns the best common ancestor of two revisions, if they have one. */
  Optional<Commit> mergeBase(String first, String second);

  /** Returns commits, newest first. It needs the archive only to keep those about a resource. */
  Stream<Commit> log(LogOptions options);

  /**
   * Like {@link #log}, but follows the resource that the log is about through renames and namespace
   * moves, in both directions, unless Git's {@code diff.renames} is false.
   */
  default Stream<LogEntry> logThroughRenames(LogOptions options) {
    return log(options).map(commit -> new LogEntry(commit, List.of()));
  }

  /** Returns the dataset at a commit. It does not wait for the rest of the history. */
  Version at(String revision);

  /** Returns the dataset before the first commit, which has no statement. */
  Version emptyVersion();

  /** Returns what turns the dataset at one commit into that at another. */
  Diff diff(String from, String to);

  /** Returns what a commit changed against its first parent. */
  Diff changesOf(String revision);

  /**
   * Returns each statement that matches a pattern anywhere on a revision's first-parent line, with
   * the positions at which it held. See {@link Version#find} for patterns.
   */
  Matches<Presence> history(String revision, Quad pattern);

  /**
   * Returns the statements about a resource at a commit, each followed by the structure that it
   * leads to, and then its annotations; each with the commit that brought it in, also through
   * merges.
   */
  List<Blame> blame(String revision, Node resource);

  /**
   * Like {@link #blame}, but a statement keeps its commit when a term in it, or in its structure,
   * is renamed, unless Git's {@code diff.renames} is false.
   */
  default List<Blame> blameThroughRenames(String revision, Node resource) {
    return blame(revision, resource);
  }

  /**
   * Returns the first commit after {@code good}, on the first-parent line of {@code bad}, at which
   * a SPARQL ASK query has another answer than at {@code good}. The answer may turn any number of
   * times.
   */
  Optional<Commit> bisect(String good, String bad, String ask, QueryOptions options);

  /** Measures each commit on the first-parent line of {@code REV} or {@code A..B}, oldest first. */
  Stream<Metrics> stats(String range);

  /** Measures the whole step from one commit to another. */
  Metrics stats(String from, String to);

  /** Returns the PROV-O records of some commits, and of the branches and tags that name them. */
  Graph provenance(LogOptions commits);

  /** Runs a SPARQL Update on HEAD, and commits its effect. One without any is refused. */
  Commit update(String text, CommitDetails details, QueryOptions options);

  /**
   * Makes one commit for each import, in order, on the current branch. If any of them fails, the
   * repository stays as it was.
   */
  List<Commit> importAll(List<Import> imports);

  /**
   * Like {@link #importAll}, for dumps in N-Triples or N-Quads that Apache Spark reads and
   * compares. It needs the layout {@code patches} and the module {@code vcs-spark}, and builds no
   * archive. It starts the {@code spark-submit} that {@code SPARK_HOME} or {@code PATH} gives.
   *
   * <p>The commits have the statements and blank node labels that {@link #importAll} would give
   * them. Every executor must be able to read the repository and the dumps. Streams, RDF Patches
   * and {@link Import#deleting} are refused. No lock keeps others from committing while Spark
   * works.
   *
   * @return the new commits, oldest first
   * @throws RdfGitException with {@link ErrorCode#SPARK_FAILED}, {@link
   *     ErrorCode#CHECKS_CANNOT_RUN} or {@link ErrorCode#BRANCH_MOVED}, or as {@link #importAll}
   *     does. Nothing is committed then.
   */
  List<CountedCommit> importOnSpark(List<Import> imports, SparkOptions options);

  /**
   * Like {@link Import#each}, by this repository's format: format 2 takes the files of every OWL
   * syntax, and format 1 warns of those that it passes over.
   */
  List<Import> importsIn(Path folder);

  /**
   * Goes on with an {@link #importAll} that stopped, or whose list has grown since, and returns the
   * commits that the branch gains.
   */
  List<Commit> resumeImport(List<Import> imports);

  /**
   * Indexes many commits oldest first, which is much faster than asking for them newest first. The
   * next {@link #changesOf} of each fetches nothing from Git LFS, and counts a file whose content
   * is missing as unreadable.
   */
  void index(List<Commit> commits);

  /**
   * Throws the archive away, builds it again from Git for every branch and tag, and returns the
   * number of commits. Versions and diffs from before the call are no longer valid.
   */
  long reindex();

  /**
   * Packs the archive and Git's objects, drops the versions that no ref reaches, and returns the
   * number of those that stay. It is safe beside readers and writers. Commands pack the archive by
   * themselves as it grows, but only this drops anything.
   */
  long gc();

  /**
   * Checks the archive's checksums, compares each commit that it holds with Git, and returns their
   * number. Damage is an exception of the kind {@code REPOSITORY}; {@link #reindex} mends it.
   */
  long verify();

  @Override
  void close();
}
