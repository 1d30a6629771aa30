package org.rdfgit.internal.syntax;

import java.util.stream.Stream;
import org.rdfgit.internal.settings.Settings;
import org.rdfgit.internal.term.Iris;

/** Keeps the base that stands in for a file's unknown address out of the file's text. */
public final class RelativeIris {
  private static final String STAND_IN = Settings.DEFAULT_BASE;

  private RelativeIris() {}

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
