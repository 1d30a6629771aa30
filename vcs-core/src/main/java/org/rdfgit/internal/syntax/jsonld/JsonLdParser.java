package org.rdfgit.internal.syntax.jsonld;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.deseralization.JsonLdToRdf;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import java.io.StringReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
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
import org.rdfgit.internal.syntax.Limits;
import org.rdfgit.internal.syntax.ParseContext;
import org.rdfgit.internal.syntax.ParseErrors;
import org.rdfgit.internal.syntax.TextFiles;

/** Runs Jena's JSON-LD reader with local contexts only, and lets it drop no value in silence. */
final class JsonLdParser implements ErrorHandler {
  /** Titanium only logs the values that it skips. Held here, or its filter would be collected. */
  private static final Logger SKIPPED = Logger.getLogger(JsonLdToRdf.class.getName());

  private static final ThreadLocal<@Nullable JsonLdParser> RUNNING = new ThreadLocal<>();

  static {
    SKIPPED.setLevel(Level.WARNING);
    SKIPPED.setFilter(
        log -> {
          JsonLdParser parser = RUNNING.get();
          if (parser != null) {
            String what = new java.util.logging.SimpleFormatter().formatMessage(log);
            throw parser.fail(parser.errors.at(0, 0, "a statement would be lost: " + what));
          }
          return true;
        });
  }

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
    if (json.isBlank()) {
      return;
    }
    requireShallow(json);
    Context settings = new Context().set(LangJSONLD11.JSONLD_OPTIONS, options());

    // Output is held back, so that a failure of the sink is never taken for a syntax error.
    List<Quad> output = new ArrayList<>();
    RUNNING.set(this);
    try {
      new LangJSONLD11(Lang.JSONLD, in.profile, this)
          .read(new StringReader(json), in.base, null, in.stream(output::add), settings);
    } catch (RiotException e) {
      if (e.getCause() instanceof RdfGitException ours) {
        throw ours;
      }
      throw failure == null ? e : failure;
    } finally {
      RUNNING.remove();
    }
    output.forEach(in::add);
  }

  /** Refuses JSON whose brackets are too deep, before a recursive parser sees it. */
  private void requireShallow(String json) {
    boolean inString = false;
    long line = 1;
    for (int at = 0, lineStart = 0, depth = 0; at < json.length(); at++) {
      char c = json.charAt(at);
      if (c == '"') {
        inString = !inString;
      } else if (inString) {
        at += c == '\\' ? 1 : 0;
      } else if (c == '\n') {
        line++;
        lineStart = at + 1;
      } else if (c == '}' || c == ']') {
        depth--;
      } else if ((c == '{' || c == '[') && ++depth > Limits.DEPTH) {
        throw errors.at(line, at - lineStart + 1L, Limits.TOO_DEEP);
      }
    }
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
      JsonDocument document = JsonDocument.of(new StringReader(TextFiles.read(context)));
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
    boolean notJson = message.contains("LOADING_DOCUMENT_FAILED");
    fail(errors.at(line, column, notJson ? "this is not valid JSON" : message));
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
