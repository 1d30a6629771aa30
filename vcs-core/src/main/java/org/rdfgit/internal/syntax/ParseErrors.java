package org.rdfgit.internal.syntax;

import java.util.IllegalFormatCodePointException;
import java.util.List;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.shared.JenaException;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Excerpts;

/** Turns what Jena's parsers report about one document into bad input with a place. */
public final class ParseErrors implements ErrorHandler {

  private static final int LONGEST_PATH = 4096;
  private static final int START_OF_NAME = 80;

  private final String name;
  private List<String> fatalWarnings = List.of();

  public ParseErrors(String name) {
    // A term that was typed is its own name.
    this.name = name.length() > LONGEST_PATH ? Excerpts.start(name, START_OF_NAME) : name;
  }

  public RdfGitException at(long line, long column, String reason) {
    return Errors.badInput(new Place(name, Math.max(line, 0), Math.max(column, 0)), reason);
  }

  /** Makes errors of the warnings that start in one of some ways. */
  public void failOn(String... warnings) {
    fatalWarnings = List.of(warnings);
  }

  /** Runs a parser, some of whose failures do not come through this handler. */
  public void guard(Runnable parser) {
    try {
      parser.run();
    } catch (RiotParseException e) {
      throw Errors.causedBy(e, at(e.getLine(), e.getCol(), e.getOriginalMessage()));
    } catch (JenaException | AtlasException e) {
      throw Errors.causedBy(e, at(0, 0, Errors.describe(e.getCause() == null ? e : e.getCause())));
    } catch (IllegalFormatCodePointException e) {
      // Jena's tokenizer tries to name the character at the end of the text.
      throw Errors.causedBy(e, at(0, 0, "the text ends too early"));
    } catch (StackOverflowError e) {
      throw at(0, 0, "its brackets or elements are nested too deeply");
    }
  }

  @Override
  public void warning(String message, long line, long column) {
    if (fatalWarnings.stream().anyMatch(message::startsWith)) {
      error(message, line, column);
    }
  }

  @Override
  public void error(String message, long line, long column) {
    throw at(line, column, message);
  }

  @Override
  public void fatal(String message, long line, long column) {
    error(message, line, column);
  }
}
