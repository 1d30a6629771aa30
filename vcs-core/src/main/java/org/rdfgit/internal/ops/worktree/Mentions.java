package org.rdfgit.internal.ops.worktree;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.RenameOptions.Scope;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.SourceText;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/**
 * Finds the first line of any text that has an old name: in full, as an OBO id, or under a prefix
 * or an entity that the text declares.
 */
final class Mentions implements Consumer<String> {
  private static final String NAME_ENDS = "(?![\\w-]|[./#]\\w)";
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?<![\\w.-])([\\w.-]*+):\\s*+=?+\\s*+<([^<>\\s]++)>|(?:xmlns:|ENTITY\\s++|\")([\\w.-]++)(?:=|\\s++|\"\\s*+:\\s*+)[\"']([^\"'\\s]++)");

  private static final Pattern ID_SPACE = Pattern.compile("idspace:\\s*+(\\S++)\\s++(\\S++)");

  private final RenameRequest request;

  /** Each spelling, by a text that a line must have for the pattern to be worth trying. */
  private final Map<String, Pattern> spellings = new HashMap<>();

  private long line;
  private long found;

  private Mentions(RenameRequest request) {
    this.request = request;
    boolean isTerm = request.scope() == Scope.TERM;
    String from = request.from();
    String notNew =
        request.to().startsWith(from)
            ? "(?!" + Pattern.quote(request.to().substring(from.length())) + ")"
            : "";
    spellings.put(from, Pattern.compile(Pattern.quote(from) + (isTerm ? NAME_ENDS : notNew)));
    String id = Prefixes.NONE.display(Terms.iri(isTerm ? from : from + '0'));
    if (!Terms.isIri(id)) {
      addName(isTerm ? id : id.substring(0, id.length() - 1), isTerm ? NAME_ENDS : "\\d");
    }
  }

  /** Returns the first place of each file that has the old name. */
  static List<Place> in(Map<String, Blob> files, RenameRequest request) {
    List<Place> places = new ArrayList<>();
    files.forEach((path, blob) -> new Mentions(request).first(path, blob).ifPresent(places::add));
    return places;
  }

  private Optional<Place> first(String path, Blob blob) {
    try {
      if (blob.isRegular()) {
        new SourceText(new Document(path, blob.content(path, false))).forEachLine(this);
      }
    } catch (RdfGitException | UncheckedIOException e) {
      // It is no text, or only Git LFS has it. What could be read of it counts.
    }
    return found == 0 ? Optional.empty() : Optional.of(new Place(path, found, 0));
  }

  @Override
  public void accept(String text) {
    line++;
    if (found > 0) {
      return;
    }
    Matcher idSpace = ID_SPACE.matcher(text);
    if (idSpace.lookingAt()) {
      declare(idSpace.group(1), idSpace.group(2));
    } else if (text.contains(request.from().substring(0, request.from().indexOf(':') + 1))) {
      for (Matcher match = DECLARATION.matcher(text); match.find(); ) {
        int group = match.group(1) == null ? 3 : 1;
        declare(match.group(group), match.group(group + 1));
      }
    }
    spellings.forEach(
        (part, pattern) -> {
          if (text.contains(part) && pattern.matcher(text).find()) {
            found = line;
          }
        });
  }

  private void declare(String prefix, String namespace) {
    if (!Iris.hasScheme(namespace)) {
      return;
    }
    spellings
        .keySet()
        .removeIf(name -> name.startsWith(prefix + ':') && !name.equals(request.from()));
    if (request.from().startsWith(namespace) && request.from().length() > namespace.length()) {
      String local = request.from().substring(namespace.length());
      String end = request.scope() == Scope.TERM ? NAME_ENDS : "";
      addName(prefix + ':' + local, end);
      addName('&' + prefix + ';' + local, end);
    }
  }

  private void addName(String name, String end) {
    spellings.computeIfAbsent(
        name, unused -> Pattern.compile("(?<![\\w.-])" + Pattern.quote(name) + end));
  }
}
