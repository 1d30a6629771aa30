package org.rdfgit.internal.syntax.jsonld;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import java.io.StringReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.Contexts;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.ParseContext;
import org.rdfgit.internal.syntax.ParseErrors;
import org.rdfgit.internal.syntax.TextFiles;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.syntax.jsonld.JsonLdMap.Warning;
import org.rdfgit.internal.term.Statement;

/** Runs Jena's JSON-LD reader with local contexts only, and lets it drop no value in silence. */
final class JsonLdParser implements ErrorHandler {
  private static final int MOST_WARNINGS = 10;

  private final ParseErrors errors;
  private final Contexts contexts;

  /** The first failure of our own code, which Titanium and Jena would wrap beyond recognition. */
  private @Nullable RuntimeException failure;

  JsonLdParser(ParseErrors errors, Contexts contexts) {
    this.errors = errors;
    this.contexts = contexts;
  }

  void parse(ParseContext in) {
    in.profile.encodeForbiddenCharacters();
    String json = in.input.text().readAll();
    JsonText root = JsonTextParser.parse(json, in.input.head().name());
    if (json.isBlank()) {
      return;
    } else if (root.isScalar()) {
      throw JsonTextParser.errorAt(
          json, root.span.start(), errors, "JSON-LD must be an object or an array");
    }
    JsonLdOptions options = options();
    JsonLdMap map = new JsonLdMap(json, root, TermContext.initial(in.base, options));
    try {
      TitaniumLog.muted(() -> JsonLdScanner.scan(map, Statement.DEFAULT_GRAPH));
    } catch (UneditableException e) {
      // Titanium meets the same fault below, and names it.
    }
    // Output is held back, so that a failure of the sink is never taken for a syntax error.
    List<Quad> output;
    try {
      output = TitaniumLog.muted(() -> read(resolved(map), in, options), log -> refuse(log, map));
    } catch (RiotException e) {
      if (e.getCause() instanceof RdfGitException ours) {
        throw ours;
      }
      throw failure == null ? e : failure;
    }
    output.forEach(in::add);
    warn(map, in.warnings);
  }

  private List<Quad> read(String json, ParseContext in, JsonLdOptions options) {
    List<Quad> output = new ArrayList<>();
    Context settings = new Context().set(LangJSONLD11.JSONLD_OPTIONS, options);
    new LangJSONLD11(Lang.JSONLD, in.profile, this)
        .read(new StringReader(json), in.base, null, in.stream(output::add), settings);
    return output;
  }

  /** Returns the text with the IRIs in full that Titanium would get wrong. */
  private static String resolved(JsonLdMap map) {
    List<JsonText> names = new ArrayList<>(map.misread.keySet());
    names.sort(Comparator.comparingInt(name -> name.span.start()));
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (JsonText name : names) {
      text.append(map.text, done, name.span.start());
      text.append(JsonText.of(Objects.requireNonNull(map.misread.get(name))).token);
      done = name.span.end();
    }
    return done == 0 ? map.text : text.append(map.text, done, map.text.length()).toString();
  }

  /** Refuses a document of which Titanium skips a statement. */
  private void refuse(LogRecord log, JsonLdMap map) {
    String lost = "a statement would be lost: ";
    Object[] values = Objects.requireNonNullElse(log.getParameters(), new Object[0]);
    String quoted = values.length == 0 ? "''" : "'" + values[0].toString().replace("\"", "") + "'";
    for (Warning known : map.dropped) {
      if (known.reason().regionMatches(true, 0, quoted, 0, quoted.length())) {
        throw fail(at(map, known.json(), lost + known.reason()));
      }
    }
    throw fail(errors.at(0, 0, lost + new SimpleFormatter().formatMessage(log)));
  }

  private void warn(JsonLdMap map, List<String> warnings) {
    List<Warning> dropped =
        map.dropped.stream()
            .map(one -> new Warning(one.json(), "not read: " + one.reason()))
            .toList();
    warn(map, dropped, MOST_WARNINGS, warnings);
    warn(map, map.encoded, 1, warnings);
    List<Warning> keys = new ArrayList<>();
    for (JsonLdMap.Unmapped one : map.unmapped) {
      JsonText key = Objects.requireNonNull(one.member().key);
      if (!one.isDeclared()) {
        keys.add(
            new Warning(
                key,
                "the context does not map the key " + key.token + ", so it gives no statement"));
      }
    }
    warn(map, keys, 1, warnings);
  }

  /** Gives the first few warnings of a kind their places, and counts the rest. */
  private void warn(JsonLdMap map, List<Warning> all, int most, List<String> warnings) {
    for (int i = 0; i < Math.min(most, all.size()); i++) {
      String more =
          i + 1 == most && all.size() > most ? "; likewise " + (all.size() - most) + " more" : "";
      warnings.add(at(map, all.get(i).json(), all.get(i).reason()).getMessage() + more);
    }
  }

  private RdfGitException at(JsonLdMap map, JsonText value, String reason) {
    return JsonTextParser.errorAt(map.text, value.span.start(), errors, reason);
  }

  /** Returns the options under which Titanium finds local contexts and fetches nothing. */
  static JsonLdOptions localOptions(Contexts contexts) {
    return new JsonLdParser(new ParseErrors("a JSON-LD context"), contexts).options();
  }

  private JsonLdOptions options() {
    JsonLdOptions options = new JsonLdOptions((url, unused) -> load(url));
    options.setUriValidation(UriValidationPolicy.SchemeOnly);
    options.setRdfDirection(JsonLdOptions.RdfDirection.I18N_DATATYPE);
    return options;
  }

  private JsonDocument load(URI url) {
    String name = url.toString();
    try {
      Document context = contexts.find(name).orElseThrow(() -> unmapped(url));
      name = context.name();
      String text = TextFiles.read(context);
      JsonTextParser.parse(text, name);
      JsonDocument document = JsonDocument.of(new StringReader(text));
      document.setDocumentUrl(url);
      return document;
    } catch (JsonLdError e) {
      throw fail(Errors.badFile(name, "this JSON-LD context is not JSON: " + e.getMessage()));
    } catch (RuntimeException e) {
      throw fail(e);
    }
  }

  private RdfGitException unmapped(URI url) {
    return Errors.badInput(
        errors.at(0, 0, "").place().orElseThrow(),
        "the JSON-LD context <" + url + "> is not a file of the tree, and rdfgit fetches nothing",
        "Commit a copy, and name it in .rdfgit/config: [context \"" + url + "\"] path = FILE");
  }

  @Override
  public void warning(String message, long line, long column) {}

  /** Only remembers it: Jena reports what is thrown here once more, without the place. */
  @Override
  public void error(String message, long line, long column) {
    fail(errors.at(line, column, message));
  }

  @Override
  public void fatal(String message, long line, long column) {
    error(message, line, column);
  }

  private RuntimeException fail(RuntimeException cause) {
    if (failure == null) {
      failure = cause;
    }
    return cause;
  }
}
