package org.rdfgit.internal.syntax.manchester;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.internal.syntax.EditBuffer;
import org.rdfgit.internal.syntax.SourceMap;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.owl.Entry;
import org.rdfgit.internal.syntax.owl.Header;
import org.rdfgit.internal.syntax.owl.Neighbours;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.rdfgit.internal.syntax.owl.SpanEdits;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAnonymousClassExpression;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDeclarationAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntologyID;

/** Removes and adds items, and gives each entity that comes into use a frame, as Protégé does. */
final class ManchesterEditor {
  private record NewFrame(String rank, FrameText text) {}

  private final ManchesterText file;
  private final EditBuffer text;
  private final OntologyChange change;
  private final SpanEdits edits;
  private final ItemWriter writer;
  private final FrameStyle style;
  private final IdentityHashMap<Frame, FrameText> texts = new IdentityHashMap<>();
  private final Map<Span, Entry> entries = new HashMap<>();
  private final Map<OWLObject, FrameText> bySubject = new HashMap<>();
  private final Map<FrameText.Piece, OWLObject> written = new HashMap<>();
  private final Set<FrameText> changed = new HashSet<>();
  private final List<NewFrame> created = new ArrayList<>();

  /** The entities that the file used before, and those that it will use. */
  private final Set<OWLEntity> usedBefore = new HashSet<>();

  private final Set<OWLEntity> used = new HashSet<>();

  ManchesterEditor(ManchesterText file, OntologyChange change) {
    this.file = file;
    this.change = change;
    text = file.text;
    edits = new SpanEdits(text);
    file.entries().stream().skip(1).forEach(entry -> entries.put(entry.span(), entry));
    writer = new ItemWriter(file);
    file.frames.forEach(frame -> texts.put(frame, new FrameText(text, frame)));
    style = new FrameStyle(text.newline, file.frames.stream().map(this::textOf).toList());
  }

  private FrameText textOf(Frame frame) {
    return requireNonNull(texts.get(frame));
  }

  String edit() {
    file.frames.forEach(this::removeItems);
    List<String> header = new ArrayList<>();
    for (OWLObject part : change.added()) {
      Optional<IRI> imported = Header.imported(part);
      if (imported.isPresent()) {
        header.add("Import: " + imported.get().toQuotedString());
      } else if (part instanceof OWLAnnotation annotation) {
        addItem(
            annotations(),
            Frame.ANNOTATIONS,
            part,
            annotation.getAnnotations(),
            List.of(annotation.getProperty(), " ", annotation.getValue()));
      } else {
        ItemPlace.of((OWLAxiom) part, this::entity).forEach(place -> add((OWLAxiom) part, place));
      }
      used.addAll(
          imported.isPresent() || part instanceof OWLDeclarationAxiom
              ? Set.of()
              : part.getSignature());
    }
    used.stream()
        .filter(
            entity ->
                !entity.isBuiltIn()
                    && !entity.getIRI().isReservedVocabulary()
                    && !usedBefore.contains(entity))
        .sorted()
        .forEach(entity -> frame(Frame.keyword(entity.getEntityType()), entity));
    List<Frame> kept = new ArrayList<>();
    file.frames.forEach(frame -> finish(frame, kept));
    editHeader(kept, header);
    insertFrames(kept);
    return edits.edited();
  }

  private Optional<OWLEntity> declared(Frame frame) {
    Entry head = Frame.ENTITIES.contains(frame.keyword()) ? entries.get(frame.headSpan()) : null;
    return Stream.ofNullable(head)
        .flatMap(entry -> entry.stated().stream())
        .map(part -> ((OWLDeclarationAxiom) part).getEntity())
        .findFirst();
  }

  private void removeItems(Frame frame) {
    FrameText own = textOf(frame);
    declared(frame).ifPresent(entity -> bySubject.putIfAbsent(entity, own));
    own.items()
        .forEach(
            item -> {
              Entry entry = requireNonNull(entries.get(item.span));
              entry.stated().stream().findFirst().ifPresent(part -> written.put(item, part));
              item.isRemoved = change.removes(entry);
              note(entry);
              if (item.isRemoved) {
                changed.add(own);
              }
            });
    if (Frame.ALONE.contains(frame.keyword())) {
      note(requireNonNull(entries.get(frame.headSpan())));
    } else if (declared(frame).isPresent() && frame.head().size() > 2 && removesHead(frame)) {
      own.head.text = frame.keyword() + ": " + frame.name().get(0).text();
      changed.add(own);
    }
  }

  private void note(Entry entry) {
    for (OWLObject part : entry.stated()) {
      usedBefore.addAll(part.getSignature());
      used.addAll(change.removes(entry) ? Set.of() : part.getSignature());
    }
  }

  private boolean removesHead(Frame frame) {
    Entry head = frame.head().isEmpty() ? null : entries.get(frame.headSpan());
    return head != null && change.removes(head);
  }

  /** Returns the entity in whose frame an annotation of an IRI stands. */
  private Optional<OWLEntity> entity(IRI iri) {
    List<OWLEntity> all =
        change.kinds().of(iri).stream()
            .<OWLEntity>map(kind -> file.recorder().getOWLDataFactory().getOWLEntity(kind, iri))
            .toList();
    return all.stream()
        .filter(bySubject::containsKey)
        .findFirst()
        .or(() -> all.stream().findFirst());
  }

  private void add(OWLAxiom axiom, ItemPlace place) {
    OWLObject subject = place.subject();
    String line = text.newline + "    ";
    if (subject == null) {
      String body =
          place.frame() + ": " + line + writer.write(axiom.getAnnotations(), place.words(), line);
      created.add(new NewFrame(Frame.rank(place.frame(), ""), new FrameText(place.frame(), body)));
      return;
    }
    FrameText frame = frame(place.frame(), subject);
    if (!place.section().isEmpty()) {
      addItem(frame, place.section(), axiom, axiom.getAnnotations(), place.words());
    } else if (axiom.isAnnotated()) {
      frame.head.text =
          place.frame() + ": " + writer.write(axiom.getAnnotations(), place.words(), line);
      changed.add(frame);
    }
    if (place.section().isEmpty()) {
      used.add((OWLEntity) subject);
    }
  }

  private FrameText frame(String keyword, OWLObject subject) {
    return bySubject.computeIfAbsent(
        subject,
        unused -> {
          String name = writer.write(Set.of(), List.of(subject), text.newline + "    ");
          FrameText frame = new FrameText(keyword, keyword + ": " + name);
          created.add(
              new NewFrame(
                  Frame.rank(keyword, subject instanceof OWLAnonymousClassExpression ? "" : name),
                  frame));
          return frame;
        });
  }

  private FrameText annotations() {
    List<Frame> all = file.framesOf(Frame.ANNOTATIONS);
    if (all.isEmpty() && created.stream().noneMatch(frame -> frame.rank().isEmpty())) {
      created.add(0, new NewFrame("", new FrameText(Frame.ANNOTATIONS, "")));
    }
    return all.isEmpty() ? created.get(0).text() : textOf(all.get(0));
  }

  /** Puts an item in its place if the section is sorted, else beside a removed one, else last. */
  private void addItem(
      FrameText frame, String name, OWLObject part, Set<OWLAnnotation> annotations, List<?> words) {
    FrameText.Section section =
        frame.section(name, () -> style.keyword(name, frame.head.text.isEmpty()));
    List<FrameText.Piece> items = section.items();
    List<OWLObject> parts = items.stream().map(item -> written.getOrDefault(item, part)).toList();
    int place = items.size();
    if (SourceMap.isSorted(parts, Comparator.naturalOrder())) {
      place = (int) parts.stream().takeWhile(other -> other.compareTo(part) <= 0).count();
    } else {
      place =
          IntStream.range(0, place)
              .filter(i -> items.get(i).isRemoved && Neighbours.areAlike(parts.get(i), part))
              .findFirst()
              .orElse(place);
    }
    FrameText.Piece item =
        style.item(section, !annotations.isEmpty(), line -> writer.write(annotations, words, line));
    if (place == 0
        && item.gap.equals(" ")
        && !items.isEmpty()
        && items.get(0).gap.isBlank()
        && !items.get(0).text.startsWith(Frame.ANNOTATIONS)) {
      item.gap = items.get(0).gap;
      items.get(0).gap = " ";
    }
    items.add(place, item);
    written.put(item, part);
    changed.add(frame);
  }

  private void finish(Frame frame, List<Frame> kept) {
    FrameText own = textOf(frame);
    Optional<OWLEntity> entity = declared(frame);
    boolean isNeedless =
        entity.isPresent()
            ? removesHead(frame) && !used.contains(entity.get())
            : removesHead(frame) || changed.contains(own);
    Span span = new Span(frame.span().start(), text.afterTrailingComment(frame.span().end()));
    if (isNeedless && own.isEmpty()) {
      edits.remove(frame.span());
      return;
    }
    if (changed.contains(own)) {
      text.replace(span.start(), span.end(), own.text(style));
    }
    kept.add(frame);
  }

  private void editHeader(List<Frame> kept, List<String> imports) {
    List<Frame> ontology = file.framesOf(Frame.ONTOLOGY);
    OWLOntologyID id = change.id();
    String name =
        "Ontology:"
            + id.getOntologyIRI().transform(iri -> ' ' + iri.toQuotedString()).or("")
            + id.getVersionIRI().transform(iri -> text.newline + iri.toQuotedString()).or("");
    Span last = last(kept, frame -> frame.isHeader() && !frame.keyword().equals(Frame.ANNOTATIONS));
    if (!ontology.isEmpty() && file.isRenamedBy(change)) {
      text.replace(ontology.get(0).span().start(), ontology.get(0).span().end(), name);
    } else if (ontology.isEmpty()
        && (file.isRenamedBy(change)
            || !imports.isEmpty()
            || created.stream().anyMatch(frame -> frame.rank().isEmpty()))) {
      insertAfter(last, text.newline.repeat(2), name);
    }
    imports.forEach(line -> insertAfter(last, text.newline, line));
  }

  private void insertFrames(List<Frame> kept) {
    List<Frame> others = kept.stream().filter(frame -> !frame.isHeader()).toList();
    boolean isSorted = SourceMap.isSorted(others, Comparator.comparing(Frame::rank));
    NavigableMap<String, Integer> places = new TreeMap<>();
    IntStream.range(0, others.size())
        .forEach(
            i ->
                places.put(
                    isSorted ? others.get(i).rank() : others.get(i).rank().substring(0, 1), i));
    List<String> gaps =
        IntStream.range(1, others.size())
            .mapToObj(i -> between(others.get(i - 1), others.get(i)))
            .filter(String::isBlank)
            .limit(1)
            .toList();
    Span header = last(kept, Frame::isHeader);
    boolean followsEmpty = false;
    int before = Integer.MIN_VALUE;
    for (NewFrame frame : created.stream().sorted(Comparator.comparing(NewFrame::rank)).toList()) {
      Map.Entry<String, Integer> floor = places.floorEntry(frame.rank());
      int index = floor == null ? -1 : floor.getValue();
      String body = frame.text().text(style);
      boolean hasPlainGap =
          index >= 0
              && index + 1 < others.size()
              && between(others.get(index), others.get(index + 1)).isBlank();
      if (hasPlainGap) {
        edits.addBefore(
            others.get(index + 1).span(), body, style.frameGap(frame.text().isEmpty(), gaps));
        continue;
      }
      followsEmpty =
          index == before ? followsEmpty : index >= 0 && textOf(others.get(index)).isEmpty();

      insertAfter(
          index < 0 ? header : others.get(index).span(),
          index < 0 && index != before
              ? text.newline.repeat(2)
              : style.frameGap(followsEmpty, gaps),
          body);
      followsEmpty = frame.text().isEmpty();
      before = frame.rank().isEmpty() ? before : index;
    }
  }

  private String between(Frame first, Frame second) {
    return text.slice(first.span().end(), second.span().start());
  }

  /**
   * Returns the place of the last of the leading frames that pass a test; an empty one if there is
   * none.
   */
  private Span last(List<Frame> frames, Predicate<Frame> test) {
    return frames.stream()
        .takeWhile(test)
        .reduce((a, b) -> b)
        .map(Frame::span)
        .orElse(new Span(file.start(), file.start()));
  }

  private void insertAfter(Span place, String gap, String addition) {
    if (place.start() == place.end()) {
      edits.addBefore(place, addition, gap);
    } else {
      edits.addAfter(place, gap, addition);
    }
  }
}
