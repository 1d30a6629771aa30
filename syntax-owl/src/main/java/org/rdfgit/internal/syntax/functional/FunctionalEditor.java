package org.rdfgit.internal.syntax.functional;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rdfgit.internal.syntax.Comments;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.owl.Entry;
import org.rdfgit.internal.syntax.owl.Neighbours;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.rdfgit.internal.syntax.owl.SpanEdits;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotationAssertionAxiom;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDeclarationAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;

/** Puts each new axiom where Protégé would, or beside its like in a file that people order. */
final class FunctionalEditor {
  static final Pattern HEADING =
      Pattern.compile("# (?:Class|Individual|Datatype|\\w+ Property): \\S+ \\(");
  private static final String RULE = "#".repeat(28);

  private final FunctionalText file;
  private final EditBuffer text;
  private final Span head;
  private final OntologyChange change;
  private final SpanEdits edits;
  private final FunctionalWriter writer;
  private final List<Entry> entries;
  private final boolean declarationsStandApart;
  private final boolean hasHeadings;
  private final boolean isSorted;
  private final Map<Section, List<Entry>> sections = new HashMap<>();

  /** The last entry of each section that will have some. */
  private final NavigableMap<Section, Span> ends = new TreeMap<>();

  FunctionalEditor(FunctionalText file, Span head, OntologyChange change) {
    this.file = file;
    this.head = head;
    this.change = change;
    text = file.text;
    edits = new SpanEdits(text);
    writer = new FunctionalWriter(file);
    entries = file.elementEntries();
    List<Boolean> declares =
        entries.stream()
            .map(Neighbours::part)
            .filter(OWLAxiom.class::isInstance)
            .map(OWLDeclarationAxiom.class::isInstance)
            .toList();
    declarationsStandApart = SourceMap.isSorted(declares, Comparator.reverseOrder());
    hasHeadings = change.isNewFile() || file.comments.stream().anyMatch(this::isHeading);
    List<Section> order = entries.stream().map(entry -> section(Neighbours.part(entry))).toList();
    isSorted = SourceMap.isSorted(order, Comparator.naturalOrder());
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      sections.computeIfAbsent(order.get(i), unused -> new ArrayList<>()).add(entry);
      if (change.removes(entry)) {
        edits.remove(entry.span());
      } else {
        ends.put(order.get(i), entry.span());
      }
    }
  }

  String edit() {
    if (file.isRenamedBy(change)) {
      String name = change.id().getOntologyIRI().transform(IRI::toQuotedString).or("");
      text.replace(
          head.start(),
          head.end(),
          "Ontology("
              + name
              + change
                  .id()
                  .getVersionIRI()
                  .transform(iri -> text.newline + iri.toQuotedString())
                  .or(""));
    }
    Map<Section, List<OWLObject>> added =
        change.added().stream()
            .collect(Collectors.groupingBy(this::section, TreeMap::new, Collectors.toList()));
    added.forEach((section, parts) -> parts.sort(section.order()));
    added.forEach(
        (section, parts) -> {
          if (sections.containsKey(section)) {
            extend(section, parts);
          }
        });
    Set<Integer> chapters =
        ends.keySet().stream().map(Section::chapter).collect(Collectors.toCollection(HashSet::new));
    sections.forEach(
        (section, old) -> {
          chapters.add(section.chapter());
          if (!ends.containsKey(section)) {
            heading(old.get(0)).ifPresent(edits::remove);
          }
        });
    added.forEach(
        (section, parts) -> {
          if (!sections.containsKey(section)) {
            start(section, parts, chapters.add(section.chapter()));
          }
        });
    return edits.edited();
  }

  private Section section(OWLObject part) {
    return Section.of(part, change.kinds(), declarationsStandApart);
  }

  private void extend(Section section, List<OWLObject> parts) {
    Neighbours neighbours = new Neighbours(requireNonNull(sections.get(section)), section.order());
    for (OWLObject part : parts) {
      Neighbours.Neighbour neighbour = neighbours.of(part, change);
      Span span = neighbour.entry().span();
      if (neighbour.follows()) {
        edits.addAfter(span, text.newline + text.indent(span.start()), writer.write(part));
      } else {
        edits.addBefore(span, writer.write(part), text.separatorBefore(span.start()));
      }
      ends.merge(section, span, (a, b) -> a.start() > b.start() ? a : b);
    }
  }

  private void start(Section section, List<OWLObject> parts, boolean startsChapter) {
    String line =
        text.newline
            + (entries.isEmpty()
                ? ""
                : text.indent(entries.get(entries.size() - 1).span().start()));
    String blank = text.newline + line;
    String body = parts.stream().map(writer::write).collect(Collectors.joining(line));
    IRI entity = section.entity();
    if (hasHeadings && entity != null) {
      body =
          "# "
              + section.kindName()
              + ": "
              + writer.name(entity)
              + " ("
              + label(entity, parts).replaceAll("\\R", text.newline + "# ")
              + ")"
              + blank
              + body;
      body =
          startsChapter
              ? RULE + line + "#   " + section.title() + line + RULE + blank + body
              : body;
    }
    Section lower = ends.lowerKey(section);
    Section higher = ends.higherKey(section);
    if (isSorted
        && higher != null
        && higher.chapter() == section.chapter()
        && (lower == null || lower.chapter() != section.chapter())) {
      Entry first = requireNonNull(sections.get(higher)).get(0);
      edits.addBefore(heading(first).orElse(first.span()), body, isSpaced() ? blank : line);
      return;
    }
    Collection<Span> before =
        isSorted || section.isLeading() ? ends.headMap(section).values() : ends.values();
    Span last =
        isSorted && lower != null && !lower.isHeader()
            ? requireNonNull(ends.get(lower))
            : before.stream().max(Comparator.comparing(Span::start)).orElse(head);
    if (!section.isHeader()) {
      // The syntax allows no import or annotation after an axiom.
      last =
          ends.entrySet().stream()
              .takeWhile(end -> end.getKey().isHeader())
              .map(Map.Entry::getValue)
              .reduce(last, (a, b) -> a.start() > b.start() ? a : b);
    }
    String gap =
        section.isHeader() || !isSpaced()
            ? line
            : hasHeadings && startsChapter && !section.isLeading() ? text.newline + blank : blank;
    edits.addAfter(last, gap, body);
  }

  /** Tells whether blank lines part the sections. */
  private boolean isSpaced() {
    return hasHeadings
        || (!entries.isEmpty()
            && text.slice(
                    entries.get(0).span().start(), entries.get(entries.size() - 1).span().start())
                .contains(text.newline.repeat(2)));
  }

  private String label(IRI entity, List<OWLObject> parts) {
    for (OWLObject part : parts) {
      if (part instanceof OWLAnnotationAssertionAxiom assertion
          && assertion.getProperty().isLabel()
          && assertion.getValue() instanceof OWLLiteral label) {
        return label.getLiteral();
      }
    }
    return file.labelElsewhere(entity).orElse(writer.name(entity));
  }

  /** Returns the comment that Protégé wrote above the first entry of a section. */
  private Optional<Span> heading(Entry first) {
    int start = first.span().start();
    return headingAt(start).or(() -> headingAt(Comments.startAbove(text, start)));
  }

  private Optional<Span> headingAt(int start) {
    Span place = new Span(start, start);
    int found =
        Collections.binarySearch(file.comments, place, Comparator.comparingInt(Span::start));
    int above = found < 0 ? -2 - found : found - 1;
    return above < 0
        ? Optional.empty()
        : Optional.of(file.comments.get(above))
            .filter(comment -> isHeading(comment) && text.slice(comment.end(), start).isBlank());
  }

  private boolean isHeading(Span comment) {
    return HEADING.matcher(text.slice(comment)).lookingAt();
  }
}
