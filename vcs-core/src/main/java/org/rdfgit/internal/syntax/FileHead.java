package org.rdfgit.internal.syntax;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;

/**
 * The start of a file, by which its syntax is recognised.
 *
 * @param text what follows the first blank lines and {@code #} comments of {@code raw}
 */
public record FileHead(String name, String raw, String text) {
  /** The hint for an ontology in a syntax that is not registered. */
  public static final String NO_OWL = "Put the module syntax-owl on the class path.";

  private static final String HTML =
      "(?is)(?:<\\?xml[^>]*+>\\s*)?(?:<!doctype\\s+html|<html[\\s>])";
  private static final String NO_LFS =
      "Check out its content: git lfs pull. Pointers that use lfs.extension are not read.";
  private static final String UNPACK = "Unpack it first; rdfgit reads gzip and bzip2.";

  private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();

  static FileHead of(String name, String raw) {
    String lines = raw.replace("\r\n", "\n").replace('\r', '\n');
    int start = 0;
    while (start < lines.length()
        && (Character.isWhitespace(lines.charAt(start)) || lines.charAt(start) == '#')) {
      int end = lines.charAt(start) == '#' ? lines.indexOf('\n', start) : start;
      start = end < 0 ? lines.length() : end + 1;
    }
    return new FileHead(name, raw, lines.substring(start));
  }

  /** Tells whether the text starts with a pattern, which must be a constant. */
  public boolean startsWith(String regex) {
    return PATTERNS.computeIfAbsent(regex, Pattern::compile).matcher(text).lookingAt();
  }

  public boolean hasKnownExtension() {
    return FileNames.isDump(name);
  }

  /** Refuses what is no RDF at all, such as what a failed download or checkout leaves. */
  public void refuseOtherFormats() {
    refuse("PK\3\4", "zip-compressed data", UNPACK);
    refuse("\uFFFD7zXZ", "xz-compressed data", UNPACK);
    refuse("\\(\uFFFD/\uFFFD", "Zstandard-compressed data", UNPACK);
    refuse("version https://git-lfs\\.", "a Git LFS pointer", NO_LFS);
    refuse(HTML, "an HTML page", "A download may have saved an error page.");
    refuse("(?:Prefix|Ontology)\\s*\\(", "OWL functional syntax", NO_OWL);
    refuse("(?:Prefix|Ontology):\\s", "OWL Manchester syntax", NO_OWL);
  }

  private void refuse(String start, String format, String hint) {
    if (startsWith(start)) {
      throw error("this is " + format + ", not RDF", hint);
    }
  }

  /** Returns bad input at the first character. */
  public RdfGitException error(String reason, String hint) {
    return Errors.badInput(new Place(name, 1, 1), reason, hint);
  }
}
