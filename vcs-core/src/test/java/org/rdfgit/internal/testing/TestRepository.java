package org.rdfgit.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.assertj.core.api.AbstractThrowableAssert;
import org.rdfgit.CommitOptions;
import org.rdfgit.Conflict;
import org.rdfgit.Counts;
import org.rdfgit.DatasetLayout;
import org.rdfgit.ErrorCode;
import org.rdfgit.Import;
import org.rdfgit.InitOptions;
import org.rdfgit.MergeOptions;
import org.rdfgit.MergeResult;
import org.rdfgit.Merges;
import org.rdfgit.Presence;
import org.rdfgit.QueryOptions;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.Status;
import org.rdfgit.Syntax;
import org.rdfgit.WorkTree;
import org.rdfgit.internal.term.Statement;

/** The builder for tests of the library, with the steps and questions that they share. */
public final class TestRepository extends RepositoryBuilder<TestRepository> {
  /** Takes a folder as it is, with or without a repository. */
  public TestRepository(Path folder) {
    super(folder);
  }

  public static TestRepository init(Path folder, DatasetLayout layout) {
    return init(folder, new InitOptions().layout(layout));
  }

  public static TestRepository init(Path folder, InitOptions options) {
    return new TestRepository(folder).init(options);
  }

  @Override
  protected TestRepository self() {
    return this;
  }

  /** Does a step, and returns its failure if it has one. A crash is thrown on. */
  public Optional<RdfGitException> attempt(Consumer<TestRepository> step) {
    try {
      step.accept(this);
      return Optional.empty();
    } catch (RdfGitException e) {
      return Optional.of(e);
    }
  }

  /** Does a step that must fail with a code and change nothing, and returns the failure. */
  public RdfGitException failure(ErrorCode code, Consumer<TestRepository> step) {
    String before = state();
    RdfGitException failure =
        attempt(step).orElseThrow(() -> new AssertionError("it did not fail with " + code));
    assertThat(failure.code()).as(failure.getMessage()).isEqualTo(code);
    assertThat(state()).isEqualTo(before);
    return failure;
  }

  /** Like {@link #failure}, for assertions on the message. */
  public AbstractThrowableAssert<?, RdfGitException> refuses(
      ErrorCode code, Consumer<TestRepository> step) {
    return assertThat(failure(code, step));
  }

  /** Makes one commit of each file. */
  public TestRepository importFiles(String... names) {
    return with(
        git -> git.importAll(Stream.of(names).map(name -> new Import(path(name))).toList()));
  }

  /** Makes one commit of each entry of a folder. */
  public TestRepository importEach(String name) {
    return with(git -> git.importAll(Import.each(path(name))));
  }

  /** Imports a text whose syntax has to be told from its content. */
  public TestRepository importStream(String text) {
    return with(
        git ->
            git.importAll(
                List.of(new Import("stream", new ByteArrayInputStream(text.getBytes(UTF_8))))));
  }

  public TestRepository commitStaged(CommitOptions options) {
    return with(git -> git.workTree().commit(options));
  }

  public TestRepository detach(String revision) {
    return with(git -> git.workTree().detach(revision, false));
  }

  public TestRepository reset(String revision, WorkTree.ResetMode mode) {
    return with(git -> git.workTree().reset(revision, mode));
  }

  public static Function<Merges, MergeResult> merging(String revision) {
    return merges -> merges.merge(revision, new MergeOptions());
  }

  public static Function<Merges, MergeResult> picking(String revision) {
    return merges -> merges.cherryPick(List.of(revision), new MergeOptions());
  }

  public static Function<Merges, MergeResult> reverting(String revision, MergeOptions options) {
    return merges -> merges.revert(List.of(revision), options);
  }

  /** Reverts a commit or a range, which must make a commit. */
  public TestRepository revert(String revision) {
    String before = id("HEAD");
    completes(reverting(revision, new MergeOptions()));
    assertThat(id("HEAD")).isNotEqualTo(before);
    return this;
  }

  /** Does an operation that must stop, and returns its conflicts. Their diffs cannot be read. */
  public List<Conflict> stops(Function<Merges, MergeResult> operation) {
    MergeResult result = call(git -> operation.apply(git.merges()));
    assertThat(result.outcome()).isEqualTo(MergeResult.Outcome.STOPPED);
    assertThat(result.conflicts()).isNotEmpty();
    return result.conflicts();
  }

  /** Returns the conflicts that are still open. Their diffs cannot be read. */
  public List<Conflict> conflicts() {
    return call(git -> git.merges().current().orElseThrow().conflicts());
  }

  /** Settles the conflicts with these numbers, or all. */
  public TestRepository resolve(Conflict.Choice choice, Integer... numbers) {
    return with(git -> git.merges().resolve(Set.of(numbers), choice));
  }

  public TestRepository proceed() {
    return completes(Merges::proceed);
  }

  public TestRepository abort() {
    return with(git -> git.merges().abort());
  }

  public Status status() {
    return call(git -> git.workTree().status());
  }

  /** Checks that no file differs from HEAD, and that no merge is under way. */
  public void isClean() {
    assertThat(status())
        .isEqualTo(
            new Status(List.of(), Counts.NONE, List.of(), Counts.NONE, List.of(), List.of()));
    with(git -> assertThat(git.merges().current()).isEmpty());
  }

  /** Checks the archive against Git, and returns the number of commits that it holds. */
  public long verify() {
    return call(RdfGit::verify);
  }

  public long size(String revision) {
    return call(git -> git.at(revision).find(Quad.ANY).count());
  }

  public Counts changes(String from, String to) {
    return call(git -> git.diff(from, to).counts());
  }

  public Counts lastChanges() {
    return call(git -> git.changesOf("HEAD").counts());
  }

  /** Returns the RDF Patch from one commit to another. */
  public String patch(String from, String to) {
    return call(git -> text(git.diff(from, to)::writePatch));
  }

  public String export(Syntax syntax) {
    return call(git -> text(out -> git.at("HEAD").export(syntax, out)));
  }

  /** Writes HEAD's statements to a file, in the syntax of its name. */
  public TestRepository exportTo(String name) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    with(git -> git.at("HEAD").export(Syntax.ofFileName(name).orElseThrow(), out));
    return write(name, out.toByteArray());
  }

  /**
   * Returns each statement of HEAD's history on a line, with its positions as in {@code # 0-2,4}.
   */
  public String history() {
    return call(
        git ->
            git.history("HEAD", Quad.ANY).stream()
                .map(row -> Statement.of(row.quad()).toNQuads() + " # " + positions(row) + '\n')
                .sorted()
                .collect(Collectors.joining()));
  }

  private static String positions(Presence row) {
    return row.ranges().stream()
        .map(range -> range.first() + (range.first() == range.last() ? "" : "-" + range.last()))
        .collect(Collectors.joining(","));
  }

  public boolean ask(String query) {
    return call(
        git -> {
          try (QueryExec execution = git.at("HEAD").query(query)) {
            return execution.ask();
          }
        });
  }

  /** Returns the values of a query's first variable, as Turtle without prefixes. */
  public List<String> select(String revision, String query) {
    return select(revision, query, new QueryOptions());
  }

  public List<String> select(String revision, String query, QueryOptions options) {
    return call(
        git -> {
          try (QueryExec execution = git.at(revision).query(query, options)) {
            RowSet rows = execution.select();
            Var first = rows.getResultVars().get(0);
            return rows.stream()
                .map(row -> NodeFmtLib.str(row.get(first), PrefixMapFactory.emptyPrefixMap()))
                .toList();
          }
        });
  }
}
