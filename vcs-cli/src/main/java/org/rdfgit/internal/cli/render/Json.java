package org.rdfgit.internal.cli.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Adoption;
import org.rdfgit.Blame;
import org.rdfgit.Change;
import org.rdfgit.CheckReport;
import org.rdfgit.Commit;
import org.rdfgit.Counts;
import org.rdfgit.Diff;
import org.rdfgit.DiffDetails;
import org.rdfgit.DiffSummary;
import org.rdfgit.LogEntry;
import org.rdfgit.Matches;
import org.rdfgit.MergeResult;
import org.rdfgit.Place;
import org.rdfgit.Presence;
import org.rdfgit.RdfGit;
import org.rdfgit.RdfGitException;
import org.rdfgit.Refs;
import org.rdfgit.Rename;
import org.rdfgit.Signature;
import org.rdfgit.Status;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.frontend.TermText;

/** The JSON of every command. Terms are N-Triples strings. */
public final class Json {
  /** Writes one JSON value. */
  @FunctionalInterface
  public interface Body {
    void write(JsonWriter json) throws IOException;
  }

  /** Writes one element of an array. */
  @FunctionalInterface
  public interface Row<T> {
    void write(JsonWriter json, T element) throws IOException;
  }

  /** How much of a diff is written. */
  public enum Detail {
    COUNTS,
    TERMS,
    STATEMENTS
  }

  private Json() {}

  public static void print(Console console, Body body) {
    Uncheck.run(
        () -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(console.bytes(), UTF_8));
          JsonWriter json = new JsonWriter(out);
          json.setIndent("  ");
          body.write(json);
          out.append('\n').flush();
        });
  }

  public static <T> void printArray(Console console, Stream<T> elements, Row<T> row) {
    print(console, json -> array(json, elements, row));
  }

  static <T> void array(JsonWriter json, Stream<T> elements, Row<T> row) throws IOException {
    json.beginArray();
    elements.forEach(element -> Uncheck.run(() -> row.write(json, element)));
    json.endArray();
  }

  public static void quad(JsonWriter json, Quad quad) throws IOException {
    terms(json.beginObject(), quad).endObject();
  }

  public static void change(JsonWriter json, Change change) throws IOException {
    terms(json.beginObject().name("change").value(change.added() ? "A" : "D"), change.quad())
        .endObject();
  }

  public static void blame(JsonWriter json, Blame blame) throws IOException {
    commit(
        terms(json.beginObject(), blame.quad()).name("commit"), blame.commit(), Optional.empty());
    renames(json, blame.renames());
    json.endObject();
  }

  /** Writes nothing for none, which is the rule in a log and in a blame. */
  private static void renames(JsonWriter json, List<Rename> renames) throws IOException {
    if (!renames.isEmpty()) {
      array(json.name("renames"), renames.stream(), Json::rename);
    }
  }

  private static void rename(JsonWriter json, Rename rename) throws IOException {
    json.beginObject().name("from").value(TermText.full(rename.from()));
    json.name("to").value(TermText.full(rename.to())).endObject();
  }

  public static void report(JsonWriter json, CheckReport report) throws IOException {
    json.beginObject().name("passed").value(report.passed()).name("since").value(report.since());
    array(json.name("findings"), report.findings().stream(), Json::finding);
    array(json.name("coverage"), report.coverage().stream(), Json::coverage);
    json.endObject();
  }

  private static void finding(JsonWriter json, CheckReport.Finding finding) throws IOException {

    Node resource = finding.resource();

    json.beginObject().name("severity").value(Phrases.word(finding.severity()));
    json.name("fails").value(finding.fails());
    json.name("rule").value(finding.rule()).name("message").value(finding.message());
    json.name("resource").value(resource == null ? null : TermText.full(resource));
    origin(json, finding.place(), finding.commit());
    array(
        json.name("causes"),
        finding.causes().stream(),
        (out, cause) ->
            origin(
                    out.beginObject().name("axiom").value(cause.text()),
                    cause.place(),
                    cause.commit())
                .endObject());
    json.name("accepted").value(finding.accepted()).endObject();
  }

  private static JsonWriter origin(JsonWriter json, @Nullable Place place, @Nullable Commit commit)
      throws IOException {
    json.name("file").value(place == null ? null : place.file());
    json.name("line").value(place == null || place.line() == 0 ? null : (Long) place.line());
    return json.name("commit").value(commit == null ? null : commit.id());
  }

  private static void coverage(JsonWriter json, CheckReport.Coverage coverage) throws IOException {
    json.beginObject().name("check").value(coverage.check()).name("text").value(coverage.text());
    json.name("counts").beginObject();
    for (Map.Entry<String, Long> count : new TreeMap<>(coverage.counts()).entrySet()) {
      json.name(count.getKey()).value(count.getValue());
    }
    json.endObject().endObject();
  }

  public static void presence(JsonWriter json, Presence presence) throws IOException {
    terms(json.beginObject(), presence.quad()).name("positions").beginArray();
    for (Presence.Range range : presence.ranges()) {
      json.beginArray().value(range.first()).value(range.last()).endArray();
    }
    json.endArray().endObject();
  }

  private static JsonWriter terms(JsonWriter json, Quad quad) throws IOException {
    json.name("subject").value(TermText.full(quad.getSubject()));
    json.name("predicate").value(TermText.full(quad.getPredicate()));
    json.name("object").value(TermText.full(quad.getObject()));
    return json.name("graph").value(quad.isDefaultGraph() ? null : TermText.full(quad.getGraph()));
  }

  public static void commit(JsonWriter json, Commit commit, Optional<Diff> changes)
      throws IOException {
    logEntry(json, new LogEntry(commit, List.of()), changes);
  }

  public static void logEntry(JsonWriter json, LogEntry entry, Optional<Diff> changes)
      throws IOException {
    Commit commit = entry.commit();
    json.beginObject().name("id").value(commit.id()).name("parents");
    array(json, commit.parents().stream(), JsonWriter::value);
    person(json.name("author"), commit.author());
    person(json.name("committer"), commit.committer());
    json.name("message").value(commit.message()).name("source").value(commit.source().orElse(null));
    if (changes.isPresent()) {
      summary(json, changes.get());
    }
    renames(json, entry.renames());
    json.endObject();
  }

  private static void person(JsonWriter json, Signature person) throws IOException {
    json.beginObject().name("name").value(person.name()).name("email").value(person.email());
    json.name("date")
        .value(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(person.time()))
        .endObject();
  }

  private static void summary(JsonWriter json, Diff diff) throws IOException {
    counts(json.name("counts"), diff.counts());
    array(json.name("unreadable"), diff.unreadable().stream(), Json::problem);
  }

  private static void problem(JsonWriter json, @Nullable RdfGitException problem)
      throws IOException {
    if (problem == null) {
      json.nullValue();
      return;
    }
    Place place = problem.place().orElseThrow();
    json.beginObject().name("file").value(place.file()).name("line").value(place.line());
    json.name("column").value(place.column());
    json.name("message").value(problem.getMessage()).endObject();
  }

  static void counts(JsonWriter json, @Nullable Counts counts) throws IOException {
    if (counts == null) {
      json.nullValue();
    } else {
      json.beginObject().name("added").value(counts.added());
      json.name("removed").value(counts.removed()).endObject();
    }
  }

  public static void diff(JsonWriter json, Diff diff, Optional<Commit> commit, Detail detail)
      throws IOException {
    json.beginObject();
    if (commit.isPresent()) {
      commit(json.name("commit"), commit.get(), Optional.empty());
    }
    summary(json, diff);
    if (detail == Detail.TERMS) {
      changedTerms(json.name("summary"), diff);
    } else if (detail == Detail.STATEMENTS) {
      Matches<Change> changes = diff.find(Quad.ANY);
      array(
          json.name("added"), changes.stream().filter(Change::added).map(Change::quad), Json::quad);
      array(
          json.name("removed"),
          changes.stream().filter(change -> !change.added()).map(Change::quad),
          Json::quad);
      DiffDetails details = diff.details();
      array(json.name("renames"), details.renames(), Json::rename);
      array(json.name("namespaceMoves"), details.namespaceMoves().stream(), Json::move);
      array(json.name("sameMeaning"), details.sameMeaning(), Json::sameMeaning);
    }
    json.endObject();
  }

  private static void sameMeaning(JsonWriter json, DiffDetails.SameMeaning pair)
      throws IOException {
    array(json.beginObject().name("before"), pair.before().stream(), Json::quad);
    array(json.name("after"), pair.after().stream(), Json::quad);
    json.endObject();
  }

  private static void changedTerms(JsonWriter json, Diff diff) throws IOException {
    DiffSummary summary = diff.summary();
    json.beginObject().name("terms").value(summary.terms());
    counts(json.name("structures"), summary.structures());
    json.name("structuresWithSameMeaning").value(summary.structuresWithSameMeaning());
    array(json.name("namespaceMoves"), summary.namespaceMoves().stream(), Json::move);
    json.name("kinds").beginObject();
    for (DiffSummary.Kind kind : DiffSummary.Kind.values()) {
      array(
          json.name(Phrases.word(kind)),
          summary.entries(kind),
          (out, entry) -> entry(out, entry, diff));
    }
    json.endObject().endObject();
  }

  private static void move(JsonWriter json, DiffSummary.NamespaceMove move) throws IOException {
    json.beginObject().name("from").value(move.from()).name("to").value(move.to());
    json.name("terms").value(move.terms()).endObject();
  }

  private static void entry(JsonWriter json, DiffSummary.Entry entry, Diff diff)
      throws IOException {
    json.beginObject().name("term").value(TermText.full(entry.term()));
    json.name("label").value(diff.label(entry.term()).orElse(null));
    array(
        json.name("properties"),
        entry.properties().stream().map(TermText::full),
        JsonWriter::value);
    array(json.name("before"), entry.before().stream().map(TermText::full), JsonWriter::value);
    array(json.name("after"), entry.after().stream().map(TermText::full), JsonWriter::value);
    json.endObject();
  }

  public static void status(
      JsonWriter json, RdfGit repository, Status status, Optional<MergeResult> stopped)
      throws IOException {
    json.beginObject().name("branch").value(repository.refs().currentBranch().orElse(null));
    json.name("head").value(repository.head().map(Commit::id).orElse(null));
    files(json.name("staged"), status.staged(), status.stagedCounts());
    files(json.name("unstaged"), status.unstaged(), status.unstagedCounts());
    array(json.name("untracked"), status.untracked().stream(), JsonWriter::value);
    array(json.name("unmerged"), status.unmerged().stream(), JsonWriter::value);
    MergeJson.stopped(json, stopped);
    json.endObject();
  }

  public static void adoption(JsonWriter json, Adoption adoption) throws IOException {
    array(json.beginObject().name("sources"), adoption.sources().stream(), JsonWriter::value);
    array(json.name("former"), adoption.formerSources().stream(), JsonWriter::value);
    json.name("was").beginObject();
    for (String source :
        Stream.concat(adoption.sources().stream(), adoption.formerSources().stream())
            .distinct()
            .toList()) {
      if (!adoption.earlierPaths(source).isEmpty()) {
        array(json.name(source), adoption.earlierPaths(source).stream(), JsonWriter::value);
      }
    }
    array(json.endObject().name("leftOut"), adoption.leftOut().stream(), JsonWriter::value);
    json.name("reasons").beginArray();
    for (Map.Entry<String, List<String>> left : adoption.reasons().entrySet()) {
      array(
          json.beginObject().name("reason").value(left.getKey()).name("paths"),
          left.getValue().stream(),
          JsonWriter::value);
      json.endObject();
    }
    array(json.endArray().name("notes"), adoption.notes().stream(), JsonWriter::value);
    json.endObject();
  }

  private static void files(JsonWriter json, List<Status.FileChange> files, Counts counts)
      throws IOException {
    counts(json.beginObject().name("counts"), counts);
    array(json.name("files"), files.stream(), Json::file);
    json.endObject();
  }

  private static void file(JsonWriter json, Status.FileChange file) throws IOException {
    json.beginObject().name("path").value(file.path());
    json.name("change").value(Phrases.word(file.kind()));
    counts(json.name("counts"), file.counts());
    problem(json.name("unreadable"), file.problem());
    json.endObject();
  }

  public static void branch(JsonWriter json, Refs.Named branch, boolean current)
      throws IOException {
    named(json, branch).name("current").value(current).endObject();
  }

  public static void tag(JsonWriter json, Refs.Named tag) throws IOException {
    named(json, tag).name("message").value(tag.message()).endObject();
  }

  private static JsonWriter named(JsonWriter json, Refs.Named ref) throws IOException {
    return json.beginObject().name("name").value(ref.name()).name("commit").value(ref.commit());
  }
}
