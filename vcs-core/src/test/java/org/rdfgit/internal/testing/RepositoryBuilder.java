package org.rdfgit.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.riot.Lang;
import org.eclipse.jgit.util.SystemReader;
import org.rdfgit.AdoptOptions;
import org.rdfgit.CommitDetails;
import org.rdfgit.CommitOptions;
import org.rdfgit.Import;
import org.rdfgit.InitOptions;
import org.rdfgit.Listener;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Merges;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.Signature;
import org.rdfgit.Syntax;

/**
 * Builds the history of a test through the public API, under a fixed clock and user. Each step
 * opens the repository anew, as a command does.
 *
 * <p>Tests of the library use {@link TestRepository}; those of the command line have a subclass of
 * their own.
 */
public abstract class RepositoryBuilder<T extends RepositoryBuilder<T>> extends TestFolder<T> {
  /** What the Turtle that is given to this class may use without declaring it. */
  public static final String PREFIXES =
      """
      @prefix ex: <http://example.org/> .
      @prefix owl: <http://www.w3.org/2002/07/owl#> .
      @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
      @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
      @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
      """;

  protected static final OffsetDateTime NOW = OffsetDateTime.parse("2024-05-31T12:00:00Z");

  static {
    SystemReader.setInstance(new IsolatedGitConfig(SystemReader.getInstance()));
  }

  private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
  private final List<String> notices = new ArrayList<>();
  private final Listener listener =
      new Listener() {
        @Override
        public void notice(String message) {
          notices.add(message);
        }

        @Override
        public void warning(String message) {
          warnings.add(message);
        }
      };
  private boolean verifying = true;

  protected RepositoryBuilder(Path folder) {
    super(folder);
  }

  /** Makes the repository, or adopts the one that is there. */
  public T init(InitOptions options) {
    RdfGit.init(folder, options.environment(variables), listener).close();
    return self();
  }

  /** Makes files sources, and commits nothing. */
  public T adopt(String... paths) {
    return with(git -> git.workTree().adopt(new AdoptOptions().paths(List.of(paths))));
  }

  /** Opens the repository, for a caller that closes it. */
  public RdfGit open() {
    warnings.clear();
    RdfGit git = RdfGit.open(folder, variables, listener);
    git.signAs(
        new Signature("Author", "author@example.org", NOW),
        new Signature("Committer", "committer@example.org", NOW));
    git.verifying(verifying);
    return git;
  }

  /** Returns what a function makes of the open repository. Lazy results do not outlive it. */
  public <R> R call(Function<RdfGit, R> work) {
    try (RdfGit git = open()) {
      return work.apply(git);
    }
  }

  /** Does one step on the open repository. */
  public T with(Consumer<RdfGit> work) {
    try (RdfGit git = open()) {
      work.accept(git);
    }
    return self();
  }

  /** Returns the different warnings of the last step. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the notices of all steps so far. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  /** Does steps that the checks and the user's hooks might refuse. */
  public T withoutChecks(Consumer<T> steps) {
    verifying = false;
    try {
      steps.accept(self());
    } finally {
      verifying = true;
    }
    return self();
  }

  /** Imports Turtle that uses {@link #PREFIXES}. */
  public T load(String turtle) {
    return load("dump.ttl", PREFIXES + turtle);
  }

  /** Imports a text under a file name. */
  public T load(String name, String text) {
    return load(name, text, version -> {});
  }

  public T load(String name, String text, Consumer<Import> options) {
    Path file = folder.resolveSibling(folder.getFileName() + "-" + name);
    Uncheck.run(() -> Files.writeString(file, text));
    Import version = new Import(file);
    version.details().message("Import");
    options.accept(version);
    try {
      return with(git -> git.importAll(List.of(version)));
    } finally {
      Uncheck.run(() -> Files.delete(file));
    }
  }

  /** Writes a file and commits it. */
  public T commit(String name, String text) {
    return write(name, text).commitPaths("Edit " + name, name);
  }

  /** Stages paths and commits; the empty path is the whole tree. */
  public T commitPaths(String message, String... paths) {
    return with(
        git ->
            git.workTree()
                .commit(
                    new CommitOptions(new CommitDetails().message(message)).paths(List.of(paths))));
  }

  /** Writes a file, and commits all files with plain Git, which checks nothing. */
  public T commitWithGit(String name, String text) {
    write(name, text).git("add", "-A");
    git("commit", "-m", "Edit " + name);
    return self();
  }

  /** Makes the data this Turtle: by editing its file in the files layout, and else by an import. */
  public T edit(String turtle) {
    return read(".rdfgit/config").contains("patches")
        ? load(turtle)
        : commit("data.ttl", PREFIXES + turtle);
  }

  /** Commits a base, then theirs on the branch {@code topic}, and ours on {@code main}. */
  public T diverge(String base, String ours, String theirs) {
    return edit(base).branches(unused -> edit(ours), unused -> edit(theirs));
  }

  /** Does their work on the new branch {@code topic}, then ours on {@code main}. */
  public T branches(Consumer<T> ours, Consumer<T> theirs) {
    theirs.accept(switchToNew("topic", "HEAD"));
    ours.accept(switchTo("main"));
    return self();
  }

  public T switchTo(String branch) {
    return with(git -> git.workTree().switchTo(branch, false));
  }

  public T switchToNew(String branch, String start) {
    return with(git -> git.workTree().switchToNew(branch, start, false));
  }

  public T branch(String name, String start) {
    return with(git -> git.refs().createBranch(name, start, false));
  }

  public T tag(String name) {
    return tag(name, "HEAD");
  }

  public T tag(String name, String revision) {
    return with(git -> git.refs().createTag(name, revision, null, false));
  }

  /** Makes a merge that must not stop. */
  public T merge(String revision) {
    return merge(revision, new MergeOptions());
  }

  public T merge(String revision, MergeOptions options) {
    return completes(merges -> merges.merge(revision, options));
  }

  /** Does a merge, revert or cherry-pick that must not stop. */
  public T completes(Function<Merges, MergeResult> operation) {
    MergeResult result = call(git -> operation.apply(git.merges()));
    assertThat(result.outcome())
        .as("%s", result.conflicts())
        .isNotEqualTo(MergeResult.Outcome.STOPPED);
    return self();
  }

  /** Commits the effect of a SPARQL Update. */
  public T update(String text) {
    return with(
        git ->
            git.update(
                text, new CommitDetails().message("Update"), new QueryOptions().name("update")));
  }

  public T gc() {
    return with(RdfGit::gc);
  }

  /** Returns the full id that plain Git gives a revision. */
  public String id(String revision) {
    return git("rev-parse", revision).strip();
  }

  /** Returns HEAD's statements as sorted N-Quads. */
  public String export() {
    return export("HEAD");
  }

  public String export(String revision) {
    return call(git -> text(out -> git.at(revision).export(Syntax.NQUADS, out)));
  }

  /** Returns the statements at a revision, with {@code ex:} spelt short. */
  public String statements(String revision) {
    return export(revision).replaceAll("<http://example.org/(\\w*)>", "ex:$1");
  }

  /** Checks that HEAD's graph is that of some Turtle, and that nothing is left uncommitted. */
  public void holds(String turtle) {
    String export = export();
    assertThat(
            Graphs.same(
                Graphs.parse(export, Lang.NQUADS), Graphs.parse(PREFIXES + turtle, Lang.TRIG)))
        .as(export)
        .isTrue();
    assertThat(git("status", "--porcelain", "-uno")).isEmpty();
  }

  /** Returns what a writer writes. */
  public static String text(Consumer<OutputStream> writer) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writer.accept(out);
    return out.toString(UTF_8);
  }
}
