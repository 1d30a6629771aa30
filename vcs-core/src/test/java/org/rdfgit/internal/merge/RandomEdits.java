package org.rdfgit.internal.merge;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Two people's random edits of one small dataset, close enough to each other to clash often. */
final class RandomEdits {
  private static final int OLD_SUBJECTS = 6;
  private static final int ALL_SUBJECTS = 8;

  private static final List<String> DATES =
      List.of("'31:01:2020 09:00'", "'01:02:2020 09:00'", "'01:01:2021 08:59'", "'yesterday'");

  private final Random random;

  private RandomEdits(long seed) {
    random = new Random(seed);
  }

  /** Returns the first merge of a seed's sequence in which the model finds a conflict. */
  static MergeModel conflictedMerge(long seed) {
    RandomEdits edits = new RandomEdits(seed);
    return Stream.generate(edits::merge)
        .limit(100)
        .filter(model -> !model.disputes().isEmpty())
        .findFirst()
        .orElseThrow();
  }

  private MergeModel merge() {
    Set<MergeModel.Fact> base = new LinkedHashSet<>();
    for (int i = 0; i < 20; i++) {
      add(base, OLD_SUBJECTS);
    }
    Set<MergeModel.Fact> header = header();
    return new MergeModel(
        union(base, header), union(edit(base), save(header)), union(edit(base), save(header)));
  }

  private static Set<MergeModel.Fact> union(
      Set<MergeModel.Fact> some, Set<MergeModel.Fact> others) {
    Set<MergeModel.Fact> all = new LinkedHashSet<>(some);
    all.addAll(others);
    return all;
  }

  private Set<MergeModel.Fact> save(Set<MergeModel.Fact> old) {
    return random.nextInt(5) == 0 ? old : header();
  }

  /** Returns an ontology's stamps and version, of which any may be missing, and a term's date. */
  private Set<MergeModel.Fact> header() {
    Set<MergeModel.Fact> facts = new LinkedHashSet<>();
    String date = MergeModel.STAMPS.get(0);
    facts.add(
        new MergeModel.Fact(
            MergeModel.ONTOLOGY, date, "", DATES.get(random.nextInt(DATES.size()))));
    for (String predicate :
        List.of(MergeModel.STAMPS.get(1), MergeModel.STAMPS.get(2), MergeModel.VERSION)) {
      facts.add(withNewValue(MergeModel.ONTOLOGY, predicate, ""));
    }
    facts.add(withNewValue(subject(2), date, ""));
    facts.removeIf(fact -> random.nextInt(4) == 0);
    return facts;
  }

  private Set<MergeModel.Fact> edit(Set<MergeModel.Fact> base) {
    Set<MergeModel.Fact> facts = new LinkedHashSet<>(base);
    for (MergeModel.Fact old : base) {
      int roll = random.nextInt(10);
      if (roll < 4) {
        facts.remove(old);
      }
      if (roll < 3) {
        facts.add(withNewValue(old.subject(), old.predicate(), old.qualifier()));
      }
    }
    for (int i = 0; i < 14; i++) {
      add(facts, ALL_SUBJECTS);
    }
    if (random.nextBoolean()) {
      String gone = subject(OLD_SUBJECTS);
      facts.removeIf(fact -> fact.subject().equals(gone));
    }
    return facts;
  }

  private void add(Set<MergeModel.Fact> facts, int subjects) {
    String subject = subject(subjects);
    MergeModel.Fact fact =
        switch (random.nextInt(5)) {
          case 0, 1 ->
              withNewValue(subject, MergeModel.LABEL, random.nextInt(4) == 0 ? "fr" : "en");
          case 2 -> withNewValue(subject, MergeModel.SINGLE_VALUED, "");
          case 3 ->
              withNewValue(subject, MergeModel.STRUCTURED, Integer.toString(1 + random.nextInt(2)));
          default -> withNewValue(subject, "ex:link", "");
        };
    // The rules leave open which of two equally alike structures succeeds an old one.
    if (!fact.isStructure() || facts.stream().noneMatch(fact::sharesSlotWith)) {
      facts.add(fact);
    }
  }

  private MergeModel.Fact withNewValue(String subject, String predicate, String qualifier) {
    return new MergeModel.Fact(
        subject,
        predicate,
        qualifier,
        predicate.equals("ex:link") ? subject(ALL_SUBJECTS) : qualifier + random.nextInt(4));
  }

  private String subject(int count) {
    return "ex:S" + random.nextInt(count);
  }
}
