package org.rdfgit.internal.syntax;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.deseralization.JsonLdToRdf;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;

/** Runs Jena's JSON-LD reader with local contexts only, and lets it drop no value in silence. */
public final class JsonLdParser {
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

  void parse(Reader text, String base, TermProfile profile, StreamRDF sink) {
    String json = readAll(text);
    if (json.isBlank()) {
      return;
    }
    Limits.requireShallow(json, errors);
    Context settings = new Context().set(LangJSONLD11.JSONLD_OPTIONS, options());
    // The reader reports whatever is thrown inside it once more, without the place.
    ErrorHandler handler = new Reporter();
    List<Runnable> output = new ArrayList<>();
    RUNNING.set(this);
    try {
      new LangJSONLD11(Lang.JSONLD, profile, handler)
          .read(new StringReader(json), base, null, new Deferred(sink, output), settings);
    } catch (RiotException e) {
      if (e.getCause() instanceof RdfGitException ours) {
        throw ours;
      }
      throw failure == null ? e : failure;
    } finally {
      RUNNING.remove();
    }
    output.forEach(Runnable::run);
  }

  /** Returns the options under which Titanium finds local contexts and fetches nothing. */
  public static JsonLdOptions localOptions(Contexts contexts) {
    return new JsonLdParser(new ParseErrors("a JSON-LD context"), contexts).options();
  }

  private JsonLdOptions options() {
    JsonLdOptions options = new JsonLdOptions((url, unused) -> load(url));
    options.setUriValidation(UriValidationPolicy.SchemeOnly);
    options.setRdfDirection(JsonLdOptions.RdfDirection.I18N_DATATYPE);
    return options;
  }

  private JsonDocument load(URI url) {
    try {
      Document context = contexts.find(url.toString()).orElseThrow(() -> unmapped(url));
      try (Content content = new Content(context)) {
        JsonDocument document = JsonDocument.of(new StringReader(readAll(content.text())));
        document.setDocumentUrl(url);
        return document;
      } catch (JsonLdError e) {
        throw Errors.badFile(context.name(), "this JSON-LD context is not JSON: " + e.getMessage());
      }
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

  private RuntimeException fail(RuntimeException cause) {
    if (failure == null) {
      failure = cause;
    }
    return cause;
  }

  private static String readAll(Reader text) {
    StringWriter all = new StringWriter();
    Uncheck.run(() -> text.transferTo(all));
    return all.toString();
  }

  /** Remembers the first report, and leaves it to the reader to throw. */
  private final class Reporter implements ErrorHandler {
    @Override
    public void warning(String message, long line, long column) {
      errors.warning(message, line, column);
    }

    @Override
    public void error(String message, long line, long column) {
      if (failure == null) {
        boolean notJson = message.contains("LOADING_DOCUMENT_FAILED");
        failure = errors.at(line, column, notJson ? "this is not valid JSON" : message);
      }
    }

    @Override
    public void fatal(String message, long line, long column) {
      error(message, line, column);
    }
  }

  /** Holds output back, so that a failure of the sink is never taken for a syntax error. */
  private static final class Deferred extends StreamRDFWrapper {
    private final List<Runnable> output;

    Deferred(StreamRDF sink, List<Runnable> output) {
      super(sink);
      this.output = output;
    }

    @Override
    public void triple(Triple triple) {
      output.add(() -> get().triple(triple));
    }

    @Override
    public void quad(Quad quad) {
      output.add(() -> get().quad(quad));
    }
  }
}
