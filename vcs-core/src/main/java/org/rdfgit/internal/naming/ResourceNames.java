package org.rdfgit.internal.naming;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.naming.SimilarNames.Candidate;
import org.rdfgit.internal.syntax.TermParser;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Terms;

/**
 * Reads the names that users give resources. The first that fits counts: an IRI of the version, an
 * IRI of its past, a label in the version, a label in its past.
 *
 * @param past asked only where the version does not answer
 */
public record ResourceNames(PrefixChoice prefixes, NameSource now, Supplier<NameSource> past) {
  private static final int MOST_LISTED = 10;
  private static final int LONGEST_LABEL = 80;
  private static final Pattern PREFIXED_NAME = Pattern.compile("([\\w.-]*):\\S+");
  private static final String HOW_TO_NAME =
      "Name a resource by its label, as ex:name, or as <https://example.org/name>.";

  /** A text, and the resource that it stands for if it is read as a term. */
  private record Name(
      String text,
      Optional<String> resource,
      List<Literal> labels,
      Optional<RdfGitException> unreadable) {
    /** Returns what candidates should be like. */
    String words() {
      return text.startsWith("<") && resource.filter(Terms::isIri).isPresent()
          ? Terms.iriOf(resource.get())
          : labels.get(labels.size() - 1).lexical();
    }
  }

  /** Reads a term as {@link TermParser} does, and never as a label. */
  public Node term(String text) {
    return TermParser.parse(text, prefixes.forReading(TermParser.prefixedNames(text)).withCommon());
  }

  /** Returns the resource that a text names, as a canonical term, or refuses the text. */
  public String resource(String text) {
    Name name = read(text);
    return find(name)
        .orElseThrow(
            () ->
                name.resource().isEmpty()
                    ? unknownLabel(name)
                    : Errors.refused(
                        "nothing is said about " + text + " in this version or those before it",
                        suggestions(name).toArray(String[]::new)));
  }

  /**
   * Like {@link #resource}, for a filter on changes. It warns of an IRI that no statement has, and
   * of other resources that had the label, since their changes are left out.
   */
  public String subjectOfChanges(String text) {
    Name name = read(text);
    Optional<String> found = find(name);
    if (found.isEmpty()) {
      String resource = name.resource().orElseThrow(() -> unknownLabel(name));
      List<String> sentences =
          new ArrayList<>(List.of("no statement of these commits has " + text + "."));
      sentences.addAll(suggestions(name));
      warn(String.join(" ", sentences));
      return resource;
    }
    if (!found.equals(name.resource())) {
      SortedSet<String> others = labelled(name, past.get());
      others.remove(found.get());
      if (!others.isEmpty()) {
        warn(
            "taking "
                + describe(found.get())
                + "; in other commits "
                + quoted(name)
                + " is the label of "
                + others.stream()
                    .limit(SimilarNames.MOST)
                    .map(this::display)
                    .collect(Collectors.joining(", ")));
      }
    }
    return found.get();
  }

  /** Returns the IRIs of the version that a text may be meant for, the likeliest first. */
  public List<String> similar(String text) {
    return candidates(read(text, prefixes.usual()), now).stream().map(Candidate::term).toList();
  }

  private Name read(String text) {
    return read(text, prefixes.forReading(TermParser.prefixedNames(text)));
  }

  private static Name read(String text, Prefixes chosen) {
    List<Literal> labels = new ArrayList<>(List.of(Literal.plain(text)));
    Node node;
    try {
      node = TermParser.parse(text, chosen.withCommon());
    } catch (RdfGitException e) {
      return new Name(text, Optional.empty(), labels, Optional.of(e));
    }
    if (node.isLiteral()) {
      labels.add(Literal.parse(Nodes.encode(node)));
    }
    return new Name(
        text,
        Optional.of(node).filter(term -> term.isURI() || term.isBlank()).map(Nodes::encode),
        labels,
        Optional.empty());
  }

  private Optional<String> find(Name name) {
    Optional<String> used = name.resource().filter(term -> now.has(term) || past.get().has(term));
    if (used.isPresent() || name.text().isBlank()) {
      return used;
    }
    Optional<String> current = only(name, labelled(name, now));
    if (current.isPresent()) {
      return current;
    }
    Optional<String> former = only(name, labelled(name, past.get()));
    former.ifPresent(
        term -> warn(quoted(name) + " is a label only in other commits; taking " + describe(term)));
    return former;
  }

  private static SortedSet<String> labelled(Name name, NameSource source) {
    // A label rarely has quotes around it, so the text between them comes first.
    for (int i = name.labels().size() - 1; i >= 0; i--) {
      SortedSet<String> found = LabelSearch.find(source, name.labels().get(i));
      if (!found.isEmpty()) {
        return found;
      }
    }
    return new TreeSet<>();
  }

  private Optional<String> only(Name name, SortedSet<String> terms) {
    if (terms.size() <= 1) {
      return terms.stream().findFirst();
    }
    String count = (terms.size() == LabelSearch.MOST_FOUND ? "at least " : "") + terms.size();
    throw Errors.badInput(
        quoted(name) + " is the label of " + count + " resources",
        Stream.concat(
                Stream.of(
                    terms.size() > MOST_LISTED
                        ? "Name one of them, such as:"
                        : "Name one of them:"),
                terms.stream().limit(MOST_LISTED).map(term -> "  " + describe(term)))
            .toArray(String[]::new));
  }

  private RdfGitException unknownLabel(Name name) {
    List<String> hints = new ArrayList<>(suggestions(name));
    if (hints.isEmpty()) {
      hints.add(HOW_TO_NAME);
    }
    if (now.isLarge()) {
      hints.add("The dataset is large, so only a part was searched for similar names.");
    }
    Matcher prefixed = PREFIXED_NAME.matcher(name.text());
    String reason = "no resource has the label " + quoted(name);
    if (name.unreadable().isPresent() && name.text().startsWith("<")) {
      reason = Errors.describe(name.unreadable().get());
    } else if (prefixed.matches()
        && !prefixes.usual().withCommon().asMap().containsKey(prefixed.group(1))) {
      reason += ", and the dataset has no prefix '" + prefixed.group(1) + ":'";
    }
    return Errors.badInput(reason, hints.toArray(String[]::new));
  }

  private List<String> suggestions(Name name) {
    return Stream.<Supplier<NameSource>>of(() -> now, past)
        .map(source -> candidates(name, source.get()))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of())
        .stream()
        .map(candidate -> "Did you mean " + describe(candidate) + "?")
        .toList();
  }

  private List<Candidate> candidates(Name name, NameSource source) {
    Set<String> namespaces = new TreeSet<>(prefixes.usual().withCommon().asMap().values());
    prefixes.conflicting().forEach(binding -> namespaces.add(binding.namespace()));
    return SimilarNames.find(source, name.words(), namespaces);
  }

  private String describe(Candidate candidate) {
    String term = candidate.term();
    boolean shown =
        candidate.role() == SimilarNames.Role.LOCAL_NAME
            || label(term).filter(candidate.name()::equals).isPresent();
    return describe(term) + (shown ? "" : ", also called '" + oneLine(candidate.name()) + "'");
  }

  private String describe(String term) {
    List<String> notes = new ArrayList<>();
    label(term).map(ResourceNames::oneLine).ifPresent(notes::add);
    if (!now.has(term)) {
      notes.add("not in this version");
    } else if (now.isDeprecated(term)) {
      notes.add("deprecated");
    }
    return display(term) + (notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")");
  }

  private Optional<String> label(String term) {
    return now.has(term) ? now.label(term) : past.get().label(term);
  }

  private String display(String term) {
    return prefixes.usual().withCommon().display(term);
  }

  private static String quoted(Name name) {
    return name.labels().size() > 1 && name.text().matches("(?s)[\"'].*")
        ? name.text()
        : "'" + name.text() + "'";
  }

  private static String oneLine(String label) {
    return StringUtils.abbreviate(StringUtils.normalizeSpace(label), LONGEST_LABEL);
  }

  private void warn(String message) {
    prefixes.listener().warning(message);
  }
}
