package org.rdfgit.internal.syntax;

import java.util.Optional;
import java.util.stream.Stream;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.term.Iris;

/** Keeps the base that stands in for a file's unknown address out of the file's text. */
public final class RelativeIris {
  private static final String STAND_IN = Settings.DEFAULT_BASE;

  private RelativeIris() {}

  /** Returns a file that was just written with such IRIs as relative, unless it has none. */
  public static Optional<Spool> shortenIn(RdfFile file, Scratch scratch) {
    SyntaxHandler syntax = file.syntax();
    if (!syntax.has(SyntaxHandler.Trait.BLOCKS)
        || syntax.has(SyntaxHandler.Trait.LINE_BASED)
        || syntax.has(SyntaxHandler.Trait.OWL)) {
      return Optional.empty();
    }
    try {
      return file.text()
          .read(SourceText.LARGEST)
          .filter(text -> text.contains(STAND_IN))
          .map(text -> syntax.scan(text, file).withRelativeIris())
          .map(text -> file.text().store(out -> out.accept(text), scratch));
    } catch (UneditableException | StackOverflowError e) {
      return Optional.empty();
    }
  }

  /** Returns an IRI under the stand-in base as relative, if it can be, and any other as it is. */
  public static String shorten(String iri, String base) {
    if (!iri.startsWith(STAND_IN) || !base.startsWith(STAND_IN)) {
      return iri;
    }
    String folder = base.substring(0, base.lastIndexOf('/') + 1);
    StringBuilder up = new StringBuilder();
    while (!iri.startsWith(folder)) {
      folder = folder.substring(0, folder.lastIndexOf('/', folder.length() - 2) + 1);
      up.append("../");
    }
    String path = up + iri.substring(folder.length());
    String fragment = iri.contains("#") ? iri.substring(iri.indexOf('#')) : "";
    return Stream.of(fragment, path, "./" + path)
        .filter(reference -> !Iris.hasScheme(reference))
        .filter(reference -> Iris.resolve(base, reference).equals(iri))
        .findFirst()
        .orElse(iri);
  }
}
