package org.rdfgit.internal.cli.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rdfgit.CheckReport;
import org.rdfgit.CheckReport.Finding;
import org.rdfgit.Place;

/** A check's report as the tools of code review read it: SARIF 2.1.0, and GitLab's code quality. */
final class CodeQualityJson {
  /** Both formats need a file and a line. */
  private static final Place ANYWHERE = new Place(".rdfgit/config", 1, 0);

  private final CheckReport report;
  private final Function<Finding, String> description;
  private final Map<String, Integer> fingerprints = new HashMap<>();

  CodeQualityJson(CheckReport report, Function<Finding, String> description) {
    this.report = report;
    this.description = description;
  }

  /** Writes the findings that are not accepted. */
  void gitLab(JsonWriter json) throws IOException {
    Json.array(
        json,
        report.findings().stream().filter(finding -> finding.accepted() == null),
        this::issue);
  }

  private void issue(JsonWriter json, Finding finding) throws IOException {
    Place place = Objects.requireNonNullElse(finding.place(), ANYWHERE);
    json.beginObject().name("description").value(description.apply(finding));
    json.name("check_name").value(finding.rule()).name("fingerprint").value(fingerprint(finding));
    json.name("severity").value(level(finding, "major", "minor", "info"));
    json.name("location").beginObject().name("path").value(place.file());
    json.name("lines").beginObject().name("begin").value(Math.max(1, place.line()));
    json.endObject().endObject().endObject();
  }

  void sarif(JsonWriter json) throws IOException {
    json.beginObject().name("$schema").value("https://json.schemastore.org/sarif-2.1.0.json");
    json.name("version").value("2.1.0").name("runs").beginArray().beginObject();
    json.name("tool").beginObject().name("driver").beginObject().name("name").value("rdfgit");
    Json.array(
        json.name("rules"),
        report.findings().stream().map(Finding::rule).distinct().sorted(),
        (out, rule) ->
            text(out.beginObject().name("id").value(rule).name("shortDescription"), rule)
                .endObject());
    json.endObject().endObject();
    json.name("invocations").beginArray().beginObject().name("executionSuccessful").value(true);
    Json.array(
        json.name("toolExecutionNotifications"),
        report.coverage().stream(),
        (out, coverage) ->
            text(out.beginObject().name("level").value("note").name("message"), coverage.text())
                .endObject());
    json.endObject().endArray();
    Json.array(json.name("results"), report.findings().stream(), this::result);
    json.endObject().endArray().endObject();
  }

  private void result(JsonWriter json, Finding finding) throws IOException {
    json.beginObject().name("ruleId").value(finding.rule());
    json.name("level").value(level(finding, "error", "warning", "note"));
    text(json.name("message"), description.apply(finding));
    json.name("locations").beginArray().beginObject();
    location(json, Objects.requireNonNullElse(finding.place(), ANYWHERE)).endObject().endArray();
    json.name("relatedLocations").beginArray();
    int id = 0;
    for (CheckReport.Cause cause : finding.causes()) {
      Place place = cause.place();
      if (place != null) {
        text(
                location(json.beginObject().name("id").value(++id), place).name("message"),
                cause.text())
            .endObject();
      }
    }
    json.endArray();
    json.name("partialFingerprints")
        .beginObject()
        .name("rdfgit/v1")
        .value(fingerprint(finding))
        .endObject();
    Json.array(
        json.name("suppressions"),
        Stream.ofNullable(finding.accepted()),
        (out, reason) ->
            out.beginObject()
                .name("kind")
                .value("external")
                .name("justification")
                .value(reason)
                .endObject());
    json.endObject();
  }

  private static JsonWriter location(JsonWriter json, Place place) throws IOException {
    json.name("physicalLocation").beginObject().name("artifactLocation").beginObject();
    json.name("uri").value(uri(place.file())).endObject();
    json.name("region").beginObject().name("startLine").value(Math.max(1, place.line()));
    return json.endObject().endObject();
  }

  private static String uri(String path) {
    return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
  }

  /** In a SARIF message, square brackets would make a link, and braces a placeholder. */
  private static JsonWriter text(JsonWriter json, String text) throws IOException {
    String plain = text.replaceAll("[\\\\\\[\\]]", "\\\\$0").replaceAll("[{}]", "$0$0");
    return json.beginObject().name("text").value(plain).endObject();
  }

  private static String level(Finding finding, String failing, String warning, String info) {
    return finding.fails()
        ? failing
        : finding.severity() == CheckReport.Severity.INFO ? info : warning;
  }

  /** GitLab shows only one of the findings that share a fingerprint. */
  private String fingerprint(Finding finding) {
    int count = fingerprints.merge(finding.fingerprint(), 1, Integer::sum);
    return finding.fingerprint() + (count == 1 ? "" : ":" + count);
  }
}
