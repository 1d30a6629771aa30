package org.rdfgit.internal.merge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.Conflict;

/**
 * The rules of merging, written over plain sets and with none of the product's code. A dataset is a
 * set of facts, each a statement or a whole structure.
 */
record MergeModel(Set<Fact> base, Set<Fact> ours, Set<Fact> theirs) {
  static final String LABEL = "rdfs:label";
  static final String SINGLE_VALUED = "ex:one";
  static final String STRUCTURED = "ex:part";
  static final String ONTOLOGY = "ex:onto";
  static final String VERSION = "owl:versionInfo";
  static final String OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#";
  static final List<String> STAMPS = List.of("oio:date", "oio:saved-by", "oio:auto-generated-by");

  /**
   * A statement in Turtle's terms.
   *
   * @param qualifier a label's language. For {@link #STRUCTURED} it is one of the structure's two
   *     values, so structures that agree on it share half their pairs.
   */
  record Fact(String subject, String predicate, String qualifier, String value) {
    boolean isStructure() {
      return predicate.equals(STRUCTURED);
    }

    boolean isStamp() {
      return subject.equals(ONTOLOGY) && STAMPS.contains(predicate);
    }

    boolean sharesSlotWith(Fact other) {
      return subject.equals(other.subject)
          && predicate.equals(other.predicate)
          && qualifier.equals(other.qualifier);
    }

    private String object() {
      return isStructure()
          ? "[ ex:key %s ; ex:value %s ]".formatted(qualifier, value)
          : qualifier.isEmpty() ? value : "'" + value + "'@" + qualifier;
    }

    String turtle() {
      return subject + ' ' + predicate + ' ' + object() + " .\n";
    }

    /** Returns its triples, with {@code _} for a blank node. */
    Stream<String> triples() {
      return isStructure()
          ? Stream.of(
              subject + ' ' + predicate + " _", "_ ex:key " + qualifier, "_ ex:value " + value)
          : Stream.of(subject + ' ' + predicate + ' ' + object());
    }
  }

  /** A conflict, and the facts that settling it decides. */
  record Dispute(Conflict.Kind kind, Set<Fact> facts) {}

  static String turtle(Set<Fact> facts) {
    String header =
        "@prefix oio: <%s> .\n%s a owl:Ontology .\n%s a owl:FunctionalProperty .\n"
            .formatted(OBO_IN_OWL, ONTOLOGY, SINGLE_VALUED);
    return facts.stream().map(Fact::turtle).sorted().collect(Collectors.joining("", header, ""));
  }

  /** Returns the conflicts. Those that share a fact are one, of the gravest of their kinds. */
  List<Dispute> disputes() {
    List<Dispute> found = new ArrayList<>();
    for (Fact fact : changed(any -> !any.isStamp())) {
      Predicate<Fact> slot = fact::sharesSlotWith;
      if (fact.isStructure()) {
        structureDispute(slot).ifPresent(found::add);
      } else {
        slotDispute(fact).ifPresent(found::add);
      }
      removalDispute(fact.subject(), ours, theirs).ifPresent(found::add);
      removalDispute(fact.subject(), theirs, ours).ifPresent(found::add);
    }
    List<Dispute> joined = new ArrayList<>();
    for (Dispute dispute : found) {
      List<Dispute> group = new ArrayList<>(joined);
      group.removeIf(other -> Collections.disjoint(other.facts(), dispute.facts()));
      joined.removeAll(group);
      group.add(dispute);
      joined.add(
          new Dispute(
              Collections.min(group.stream().map(Dispute::kind).toList()),
              group.stream().flatMap(each -> each.facts().stream()).collect(Collectors.toSet())));
    }
    return joined;
  }

  /** Returns the merged dataset when one side wins every conflict. */
  Set<Fact> settledFor(Set<Fact> winner) {
    List<Dispute> disputes = disputes();
    return where(
        all(),
        fact ->
            fact.isStamp()
                ? mergedStamps().contains(fact)
                : disputes.stream().anyMatch(dispute -> dispute.facts().contains(fact))
                    ? winner.contains(fact)
                    : !base.contains(fact) || (ours.contains(fact) && theirs.contains(fact)));
  }

  /** Returns the stamps of the only side that changed them, or else of the later save. */
  private Set<Fact> mergedStamps() {
    Set<Fact> old = where(base, Fact::isStamp);
    return Stream.of(ours, theirs)
        .map(side -> where(side, Fact::isStamp))
        .filter(save -> !save.equals(old))
        .max(Comparator.comparing(MergeModel::sortKey))
        .orElse(old);
  }

  /** Starts with the date, year first; then come the values as they are written. */
  private static String sortKey(Set<Fact> save) {
    List<String> values =
        STAMPS.stream()
            .map(
                name ->
                    where(save, fact -> fact.predicate().equals(name)).stream()
                        .map(Fact::value)
                        .findAny()
                        .orElse(""))
            .toList();
    String date = values.get(0).replaceFirst("'(..):(..):(....) (..:..)'|.*", "$3$2$1$4");
    return date + ' ' + String.join(" ", values);
  }

  private Optional<Dispute> slotDispute(Fact member) {
    Predicate<Fact> slot = member::sharesSlotWith;
    Set<Fact> ourNew = where(added(ours), slot);
    Set<Fact> theirNew = where(added(theirs), slot);
    boolean eachHasItsOwn = !theirNew.containsAll(ourNew) && !ourNew.containsAll(theirNew);
    if (member.predicate().equals(LABEL) && eachHasItsOwn && where(base, slot).isEmpty()) {
      // All that is said about a new IRI belongs to one of its two meanings.
      Predicate<Fact> about = about(member.subject());
      return Optional.of(
          new Dispute(Conflict.Kind.MINTED, changed(where(base, about).isEmpty() ? about : slot)));
    }
    boolean bothRemovedOne =
        where(base, slot).stream().anyMatch(old -> !ours.contains(old) && !theirs.contains(old));
    boolean onlyOneReplaced = ourNew.isEmpty() != theirNew.isEmpty();
    return (bothRemovedOne && (eachHasItsOwn || onlyOneReplaced))
            || (eachHasItsOwn
                && (member.predicate().equals(SINGLE_VALUED)
                    || (member.predicate().equals(VERSION) && member.subject().equals(ONTOLOGY))))
        ? Optional.of(new Dispute(Conflict.Kind.VALUE, changed(slot)))
        : Optional.empty();
  }

  private Optional<Dispute> structureDispute(Predicate<Fact> versions) {
    Set<Fact> old = where(base, versions);
    boolean allDiffer =
        Stream.of(old, where(ours, versions), where(theirs, versions)).distinct().count() == 3;
    return allDiffer && !old.isEmpty()
        ? Optional.of(new Dispute(Conflict.Kind.STRUCTURE, changed(versions)))
        : Optional.empty();
  }

  private Optional<Dispute> removalDispute(String resource, Set<Fact> remover, Set<Fact> user) {
    Predicate<Fact> about = about(resource);
    Set<Fact> uses =
        where(
            added(user),
            fact -> !remover.contains(fact) && (about.test(fact) || fact.value().equals(resource)));
    return uses.isEmpty() || where(base, about).isEmpty() || !where(remover, about).isEmpty()
        ? Optional.empty()
        : Optional.of(new Dispute(Conflict.Kind.REMOVED, changed(about.or(uses::contains))));
  }

  private static Predicate<Fact> about(String resource) {
    return fact -> fact.subject().equals(resource);
  }

  private Set<Fact> all() {
    return Stream.of(base, ours, theirs).flatMap(Set::stream).collect(Collectors.toSet());
  }

  private Set<Fact> added(Set<Fact> side) {
    return where(side, fact -> !base.contains(fact));
  }

  private Set<Fact> changed(Predicate<Fact> wanted) {
    return where(
        all(),
        wanted.and(fact -> !(base.contains(fact) && ours.contains(fact) && theirs.contains(fact))));
  }

  private static Set<Fact> where(Set<Fact> facts, Predicate<Fact> wanted) {
    return facts.stream().filter(wanted).collect(Collectors.toSet());
  }
}
