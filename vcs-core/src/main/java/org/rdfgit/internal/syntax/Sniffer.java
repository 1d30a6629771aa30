package org.rdfgit.internal.syntax;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.Syntax;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.term.Vocabulary;

/** Decides a document's syntax from its name and its first lines. */
final class Sniffer {
  private static final Pattern PATCH =
      Pattern.compile("(?:(?:TX|TB|TC|TA)\\s*\\.|(?:H|PA|PD)[ \\t]|[AD][ \\t]+[<_])");
  private static final Pattern XML =
      Pattern.compile("<\\?xml|<!(?:DOCTYPE|--)|<[\\w:.-]+\\s[^<>]*?\\bxmlns|<rdf:RDF[\\s>]");
  private static final Pattern HTML =
      Pattern.compile("(?is)(?:<\\?xml.*?\\?>\\s*)?(?:<!doctype\\s+html|<html[\\s>])");
  private static final Pattern XML_ROOT =
      Pattern.compile("<!--.*?(?:-->|\\z)|<([\\w:.-]+)([^>]*)", Pattern.DOTALL);
  private static final Pattern RDF_12 = Pattern.compile("\\srdf:version\\s*=\\s*[\"']1\\.2");
  private static final Pattern JSON = Pattern.compile("\\{\\s*[\"}]|\\[\\s*(?:\\{|]\\s*\\z)");
  private static final Pattern FUNCTIONAL = Pattern.compile("(?:Prefix|Ontology)\\s*\\(");
  private static final Pattern MANCHESTER = Pattern.compile("(?:Prefix|Ontology):\\s");
  private static final Pattern TURTLE = Pattern.compile("(?i)@?(?:prefix|base|version)\\b");
  private static final Pattern LINE_BASED = Pattern.compile("<[^\\s<>]*>|_:");
  private static final String CONVERT =
      "Save it as Turtle or RDF/XML, for example with ROBOT or Protégé.";

  private Sniffer() {}

  /** Refuses, in place of any text, what a failed download or checkout leaves. */
  static void refuseStandIns(String name, String head) {
    refuseOtherFormats(name, withoutComments(head));
  }

  static boolean isPatch(String head) {
    return starts(PATCH, withoutComments(head));
  }

  /** Returns the syntax, or refuses a document that is recognisably something else. */
  static Syntax syntax(String name, String head) {
    if (head.startsWith("$HDT") && Syntax.ofFileName(name).orElse(Syntax.HDT) == Syntax.HDT) {
      return Syntax.HDT;
    }
    String text = withoutComments(head);
    refuseOtherFormats(name, text);
    Syntax named = Syntax.ofFileName(name).orElse(null);
    if (starts(XML, text)) {
      refuseOtherXml(name, text);
      if (RDF_12.matcher(text).find()) {
        throw rdfXml12(name);
      }
      return Syntax.RDFXML;
    }
    if (named != null && named != Syntax.RDFXML) {
      return named;
    }
    if (starts(JSON, text) && named == null) {
      return Syntax.JSONLD;
    }
    // TriG takes Turtle and N-Triples too. An .owl file often holds Turtle.
    if (starts(TURTLE, text) || text.isEmpty()) {
      return named == null ? Syntax.TRIG : Syntax.TURTLE;
    }
    if (starts(LINE_BASED, text)) {
      return named == null ? Syntax.NQUADS : Syntax.TURTLE;
    }
    if (named == null) {
      throw notRdf(
          name,
          "this is not RDF in a syntax that rdfgit recognises",
          "It reads .ttl, .trig, .nt, .nq, .rdf, .owl, .jsonld, .hdt and .rdfp, also as .gz or .bz2.");
    }
    return named;
  }

  private static void refuseOtherFormats(String name, String text) {
    Map.of("PK\3\4", "zip", "\uFFFD7zXZ", "xz", "(\uFFFD/\uFFFD", "Zstandard")
        .forEach(
            (start, format) -> {
              if (text.startsWith(start)) {
                throw notRdf(
                    name,
                    "this is " + format + "-compressed data, not RDF",
                    "Unpack it first; rdfgit reads gzip and bzip2.");
              }
            });
    if (text.startsWith("version https://git-lfs.")) {
      throw notRdf(
          name,
          "this is a Git LFS pointer, not RDF",
          "rdfgit reads what Git itself stores: keep RDF files out of LFS.");
    }
    if (starts(HTML, text)) {
      throw notRdf(
          name, "this is an HTML page, not RDF", "A download may have saved an error page.");
    }
    if (starts(FUNCTIONAL, text)) {
      throw notRdf(name, "this is OWL functional syntax, not RDF", CONVERT);
    }
    if (starts(MANCHESTER, text)) {
      throw notRdf(name, "this is OWL Manchester syntax, not RDF", CONVERT);
    }
  }

  /** RDF/XML may leave out rdf:RDF, so its parser would make statements of almost any XML. */
  private static void refuseOtherXml(String name, String text) {
    Matcher tag = XML_ROOT.matcher(text);
    while (tag.find()) {
      String root = tag.group(1);
      if (root == null) {
        continue;
      }
      if (root.equals("Ontology") && !tag.group(2).contains("rdf:about")) {
        throw notRdf(name, "this is OWL/XML, not RDF/XML", CONVERT);
      }
      if (!root.endsWith("RDF") && tag.end() < text.length() && !text.contains(Vocabulary.RDF_NS)) {
        throw notRdf(
            name,
            "this is XML with the root <" + root + ">, not RDF/XML",
            "RDF/XML declares the rdf: namespace.");
      }
      return;
    }
  }

  /** The parser would drop text directions, and take annotations for properties. */
  static RdfGitException rdfXml12(String name) {
    return Errors.badFile(
        name, "this is RDF/XML 1.2, which rdfgit cannot read yet", "Save it as Turtle.");
  }

  private static RdfGitException notRdf(String name, String reason, String hint) {
    return Errors.badInput(new Place(name, 1, 1), reason, hint);
  }

  private static boolean starts(Pattern pattern, String text) {
    return pattern.matcher(text).lookingAt();
  }

  private static String withoutComments(String head) {
    return head.lines()
        .dropWhile(line -> line.isBlank() || line.strip().startsWith("#"))
        .collect(Collectors.joining("\n"))
        .stripLeading();
  }
}
