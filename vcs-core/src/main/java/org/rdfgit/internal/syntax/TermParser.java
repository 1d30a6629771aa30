package org.rdfgit.internal.syntax;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Excerpts;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Names;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.OboIds;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Vocabulary;

/** Reads one term as people type it: as in Turtle, as a bare IRI or as an OBO id. */
public final class TermParser {
  private static final int QUOTED_CHARACTERS = 80;

  private static final Set<String> BARE_SCHEMES =
      Set.of("urn", "mailto", "tag", "did", "info", "tel");

  private static final Pattern PREFIXED_NAME =
      Pattern.compile("(?s)(?:.*[\"']\\^\\^)?([^\\s:<\"']*:(?!//)[^\\s\"]*)");

  private TermParser() {}

  /** Returns the prefixed name that a term is, or has as its datatype. */
  public static List<String> prefixedNames(String text) {
    Matcher name = PREFIXED_NAME.matcher(text);
    return name.matches() ? List.of(name.group(1)) : List.of();
  }

  public static Node parse(String text, Prefixes prefixes) {
    if (text.equals("?") || (text.startsWith("?") && Names.isLabel(text.substring(1)))) {
      return Node.ANY;
    }
    if (text.equals("a")) {
      return Nodes.decode(Vocabulary.TYPE);
    }
    int colon = text.indexOf(':');
    if (colon >= 0 && Iris.forbiddenCharacter(text) < 0) {
      String prefix = text.substring(0, colon);
      String namespace = prefixes.asMap().get(prefix);
      if (Iris.hasScheme(text)
          && (text.startsWith("//", colon + 1)
              || (namespace == null && BARE_SCHEMES.contains(prefix)))) {
        return NodeFactory.createURI(text);
      }
      if (namespace != null) {
        return NodeFactory.createURI(namespace + text.substring(colon + 1));
      }
    }
    List<Node> terms = new ArrayList<>();
    ParseErrors errors = new ParseErrors(Excerpts.start(text, QUOTED_CHARACTERS));
    try {
      errors.guard(
          () -> {
            TokenReader reader =
                new TokenReader(
                    new StringReader(text), errors, prefixes.orElse(OboIds.prefixesIn(text)));
            terms.add(reader.term());
            if (reader.hasNext()) {
              throw reader.error(reader.next(), "more follows the first term");
            }
          });
    } catch (RdfGitException e) {
      throw Errors.badInput(
          "cannot read the term " + e.getMessage(),
          "Write a term as in Turtle: ex:name, <https://example.org/name> or '\"text\"@en'.");
    }
    return terms.get(0);
  }
}
