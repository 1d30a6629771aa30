package org.rdfgit.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rdfgit.Conflict;
import org.rdfgit.DatasetLayout;
import org.rdfgit.MergeOptions;
import org.rdfgit.internal.syntax.LineMerge;
import org.rdfgit.internal.testing.CommentedFile.Term;
import org.rdfgit.internal.testing.CommentedFile.Value;

/** What every syntax that is edited in place does with the text that people wrote. */
public abstract class KeptTextContract {
  protected static final String NAMESPACE = "http://purl.obolibrary.org/obo/ZOO_";
  private static final Pattern COMMENT = Pattern.compile("(?:about|above|after) (\\w+)[ \\w]*\\.");

  @TempDir Path folder;

  /** Returns the name of the file. */
  protected String name() {
    return "zoo.owl";
  }

  protected abstract String header();

  protected String footer() {
    return "";
  }

  protected abstract String comment(String words);

  /** Returns the lines of a term, without the comment above it. */
  protected abstract String write(Term term);

  /** Returns a value's line under its comment. */
  protected final String line(Value value, String indent, String text) {
    return (value.above.isEmpty() ? "" : indent + comment(value.above) + '\n')
        + (indent + text)
        + (value.trailing.isEmpty() ? "" : ' ' + comment(value.trailing))
        + '\n';
  }

  protected static String each(List<Value> values, Function<Value, String> line) {
    return values.stream().map(line).collect(Collectors.joining());
  }

  /** Returns values with commas between them, and another mark after the last. */
  protected final String list(List<Value> values, Function<Value, String> text, String mark) {
    Value last = values.get(values.size() - 1);
    return each(values, v -> line(v, "        ", text.apply(v) + (v.equals(last) ? mark : ",")));
  }

  private String write(CommentedFile file) {
    StringBuilder text = new StringBuilder(header());
    int number = 0;
    for (List<Term> section : file.sections()) {
      text.append('\n').append(comment("==== Section " + ++number + " ====")).append('\n');
      for (Term term : section) {
        text.append('\n').append(term.above.isEmpty() ? "" : comment(term.above) + '\n');
        text.append(write(term));
      }
    }
    return text + "\n" + comment("The end") + '\n' + footer();
  }

  private TestRepository diverge(String base, String ours, String theirs) {
    return TestRepository.init(folder.resolve("merged"), DatasetLayout.FILES)
        .commit(name(), base)
        .branches(side -> side.commit(name(), ours), side -> side.commit(name(), theirs));
  }

  private static CommentedFile edited(long seed, Consumer<CommentedFile> edits) {
    CommentedFile file = new CommentedFile(seed);
    edits.accept(file);
    return file;
  }

  static LongStream seeds() {
    return LongStream.range(0, Math.max(2, Seeds.count() / 3));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aMergeKeepsEachCommentOnceAtItsStatement(long seed) {
    CommentedFile base = new CommentedFile(seed);
    Random random = new Random(~seed);
    Consumer<CommentedFile> ours = base.edits(random, 1);
    Consumer<CommentedFile> theirs = base.edits(random, 2);
    TestRepository repository =
        diverge(write(base), write(edited(seed, ours)), write(edited(seed, theirs)));
    check(repository.merge("topic"), seed, ours, theirs);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPickOfOneTermBringsItsTextAndNoOther(long seed) {
    CommentedFile base = new CommentedFile(seed);
    Random random = new Random(~seed);
    Consumer<CommentedFile> ours = base.edits(random, 1);
    CommentedFile theirs = edited(seed, base.edits(random, 2));
    Term picked =
        theirs.terms().stream().filter(t -> t.name.endsWith("2")).findFirst().orElseThrow();
    TestRepository repository = diverge(write(base), write(edited(seed, ours)), write(theirs));
    MergeOptions about = new MergeOptions().about('<' + NAMESPACE + picked.name + '>');
    repository.completes(merges -> merges.cherryPick(List.of("topic"), about));
    check(repository, seed, ours, file -> file.add(picked));
  }

  @Test
  void theirValueComesWithItsCommentsWhenAConflictIsSettled() {
    CommentedFile file = new CommentedFile(1);
    Value value =
        file.terms().stream()
            .flatMap(term -> term.values(false).stream())
            .findFirst()
            .orElseThrow();
    value.above = "";
    value.trailing = "";
    String base = write(file);
    value.above = "above " + value.name + '.';
    value.trailing = "after " + value.name + '.';
    String theirs = write(file).replace(value.name, value.name + "b");
    TestRepository repository = diverge(base, base.replace(value.name, value.name + "a"), theirs);
    repository.stops(TestRepository.merging("topic"));
    assertThat(repository.read(name()))
        .containsSubsequence(
            "<<<<<<<",
            value.name + "a",
            "\n=======",
            "above " + value.name,
            "after " + value.name,
            ">>>>>>>");
    assertThat(repository.resolve(Conflict.Choice.THEIRS).read(name())).isEqualTo(theirs);
    repository.abort().merge("topic", new MergeOptions().prefer(Conflict.Choice.THEIRS));
    assertThat(repository.read(name())).isEqualTo(theirs);
  }

  @Test
  void ofTwoNewWordingsOursStaysAndTheirsIsNamed() {
    CommentedFile file = new CommentedFile(1);
    file.terms().get(0).above = "Seen in January";
    file.terms().get(1).values().get(0).above = "Checked in January";
    String base = write(file);
    String ours = base.replace("January", "February").replace("The end", "Our end");
    TestRepository repository =
        diverge(base, ours, base.replace("January", "March").replace("The end", "Their end"));
    assertThat(repository.merge("topic").read(name())).isEqualTo(ours);
    assertThat(String.join("\n", repository.warnings()))
        .contains(name(), "Seen in March", "Checked in March", "Their end");
  }

  private void check(
      TestRepository repository,
      long seed,
      Consumer<CommentedFile> ours,
      Consumer<CommentedFile> theirs) {
    CommentedFile wanted = edited(seed, ours.andThen(theirs));
    String text = repository.read(name());
    assertThat(repository.warnings()).isEmpty();
    TestRepository expected =
        TestRepository.init(folder.resolve("wanted"), DatasetLayout.FILES)
            .commit(name(), write(wanted));
    assertThat(repository.export().lines().toList())
        .as(text)
        .containsExactlyInAnyOrderElementsOf(expected.export().lines().toList());
    // Git knows neither order nor comments, and its merge stays where it is clean.
    LineMerge git =
        LineMerge.of(
            write(new CommentedFile(seed)), write(edited(seed, ours)), write(edited(seed, theirs)));
    if (git.isClean() && git.union().equals(text)) {
      return;
    }
    assertThat(COMMENT.matcher(text).results().map(MatchResult::group))
        .as(text)
        .containsExactlyInAnyOrderElementsOf(wanted.comments());
    for (MatchResult comment : COMMENT.matcher(text).results().toList()) {
      boolean trails = comment.group().startsWith("after");
      String statement =
          trails
              ? text.substring(text.lastIndexOf('\n', comment.start()), comment.start())
              : text.substring(comment.end())
                  .lines()
                  .skip(1)
                  .limit(comment.group().startsWith("about") ? 2 : 1)
                  .collect(Collectors.joining());
      assertThat(statement).as(text).contains(comment.group(1));
    }
    assertThat(text).doesNotContainPattern("(?m)^\\s*,\\s*$");
    assertThat(landmarks(text)).as(text).isEqualTo(landmarks(write(wanted)));
  }

  /** Returns the banners, the terms and the footer, in the order in which they first occur. */
  private static List<String> landmarks(String text) {
    Stream<MatchResult> found =
        Pattern.compile("Section \\d|T\\d{5}|The end").matcher(text).results();
    return found.map(MatchResult::group).distinct().toList();
  }
}
