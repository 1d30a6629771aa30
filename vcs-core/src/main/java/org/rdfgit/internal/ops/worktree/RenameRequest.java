package org.rdfgit.internal.ops.worktree;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.rdfgit.RdfGitException;
import org.rdfgit.RenameOptions.Scope;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.naming.ResourceNames;
import org.rdfgit.internal.syntax.TermParser;
import org.rdfgit.internal.term.IriRenames;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.OboIds;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/** The old and the new IRI of a term or a namespace. */
record RenameRequest(String from, String to, Scope scope) {
  private static final int MOST_SUGGESTED = 5;

  /** Reads the names that a user gave, or refuses them. */
  static RenameRequest read(String from, String to, Optional<Scope> given, ResourceNames names) {
    List<String> prefixed =
        Stream.of(from, to).flatMap(text -> TermParser.prefixedNames(text).stream()).toList();
    Prefixes prefixes = names.prefixes().forWriting(prefixed).withCommon();
    Optional<String> written = iri(from, prefixes);
    Scope scope =
        given.orElse(
            written.filter(iri -> isNamespace(from, iri)).isPresent()
                ? Scope.NAMESPACE
                : Scope.TERM);
    String old = written.orElseGet(() -> labelled(from, names));
    String now = iri(to, prefixes).orElseThrow(() -> notAnIri(to));
    requireValid(now);
    if (given.isEmpty() && isNamespace(to, now) != (scope == Scope.NAMESPACE)) {
      throw Errors.badInput(
          scope == Scope.NAMESPACE
              ? "<%s> is a namespace, but <%s> does not end in '/', '#' or '_'".formatted(old, now)
              : "<%s> is a term, but <%s> ends as a namespace does".formatted(old, now),
          "If that is meant, say whether a term or a namespace is to be renamed.");
    }
    if (old.equals(now)) {
      throw Errors.badInput("the old and the new name are both " + Terms.iri(old));
    }
    return new RenameRequest(old, now, scope);
  }

  private static boolean isNamespace(String text, String iri) {
    return iri.matches(".*[/#_]") || text.matches("[^:]*:");
  }

  private static Optional<String> iri(String text, Prefixes prefixes) {
    try {
      // An id space such as ZOO: is the prefix of its ids.
      Prefixes all = text.endsWith(":") ? prefixes.orElse(OboIds.prefixesIn(text + '0')) : prefixes;
      return Optional.of(TermParser.parse(text, all)).filter(Node::isURI).map(Node::getURI);
    } catch (RdfGitException e) {
      return Optional.empty();
    }
  }

  private static String labelled(String text, ResourceNames names) {
    if (text.matches("[\\w.-]*:")) {
      throw Errors.badInput(
          "the dataset has no prefix '" + text + "'", similarNamespaces(text, names));
    }
    String term = names.resource(text);
    if (!Terms.isIri(term)) {
      throw Errors.badInput(text + " is a blank node, which has no IRI to change");
    }
    return Terms.iriOf(term);
  }

  private static RdfGitException notAnIri(String text) {
    return Errors.badInput(
        "the new name '" + text + "' is no IRI",
        "Write it with a prefix that the dataset has, or in full and without spaces, as in https://example.org/name");
  }

  private static void requireValid(String iri) {
    try {
      new URI(Iris.requireAbsolute(iri, "the new name"));
    } catch (URISyntaxException e) {
      // A namespace such as http://example.org/ is complete, and one such as urn: need not be.
      if (e.getIndex() < iri.length()) {
        throw Errors.causedBy(
            e,
            Errors.badInput(
                "the new name <%s> is no valid IRI: %s"
                    .formatted(iri, StringUtils.uncapitalize(e.getReason()))));
      }
    }
  }

  /** What is in the new namespace already stays, even if that lies inside the old one. */
  IriRenames renames() {
    if (scope == Scope.TERM) {
      return IriRenames.ofTerm(from, to);
    }
    boolean inward = to.startsWith(from);
    return new IriRenames(
        iri ->
            iri.startsWith(from) && !(inward && iri.startsWith(to))
                ? to + iri.substring(from.length())
                : iri,
        inward ? Map.of(from, to, to, to) : Map.of(from, to));
  }

  /** Returns the error for an old name that the dataset does not have. */
  RdfGitException unknown(String text, ResourceNames names) {
    if (scope == Scope.NAMESPACE) {
      return Errors.refused(
          "no IRI of the dataset starts with " + Terms.iri(from), similarNamespaces(from, names));
    }
    Prefixes prefixes = names.prefixes().usual().withCommon();
    return Errors.refused(
        "no statement has " + text,
        names.similar(text).stream()
            .map(term -> "Did you mean " + prefixes.display(term) + "?")
            .toArray(String[]::new));
  }

  /** Names the prefixes whose name or namespace starts most like a text. */
  private static String[] similarNamespaces(String text, ResourceNames names) {
    Map<String, String> all = names.prefixes().usual().asMap();
    ToIntFunction<Map.Entry<String, String>> likeness =
        prefix ->
            StringUtils.getCommonPrefix(
                    text, text.endsWith(":") ? prefix.getKey() : prefix.getValue())
                .length();
    int most = all.entrySet().stream().mapToInt(likeness).max().orElse(0);
    return all.entrySet().stream()
        .filter(prefix -> most > 0 && likeness.applyAsInt(prefix) == most)
        .limit(MOST_SUGGESTED)
        .map(prefix -> "Did you mean %s: (%s)?".formatted(prefix.getKey(), prefix.getValue()))
        .toArray(String[]::new);
  }
}
