package org.rdfgit.internal.storage.dictionary;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.ArchiveDamagedException;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TermHashes;
import org.rdfgit.internal.term.Terms;

/** The sections of an archive, the oldest first. Their terms are numbered from 1. Thread-safe. */
public final class Sections {
  /** Hashing this many terms costs about as much as one binary search. */
  private static final int TERMS_PER_SEARCH = 16;

  /** A search for a literal costs as much as this many for IRIs: each step decompresses a block. */
  private static final int SEARCHES_PER_LITERAL = 8;

  private final List<Section> sections;
  private final Scratch scratch;
  private final int lastNumber;
  private final int searchesPerTerm;

  /** Made once searching has cost about as much. A race only repeats work. */
  private volatile @Nullable TermHashes hashes;

  private long searches;

  public Sections(List<Section> sections, Scratch scratch) {
    this.sections = List.copyOf(sections);
    this.scratch = scratch;
    for (int index = 0; index < sections.size(); index++) {
      if (sections.get(index).before() != lastNumberOf(index)) {
        throw new ArchiveDamagedException("a section does not follow the one before it");
      }
    }
    lastNumber = lastNumberOf(sections.size());
    searchesPerTerm = sections.stream().mapToInt(Section::searchesPerTerm).sum();
  }

  public List<Section> all() {
    return sections;
  }

  int lastNumber() {
    return lastNumber;
  }

  /** Returns the highest number of a term in the oldest sections. */
  int lastNumberOf(int count) {
    return count == 0 ? 0 : sections.get(count - 1).before() + sections.get(count - 1).size();
  }

  private Section of(int number) {
    int index = sections.size() - 1;
    while (sections.get(index).before() >= number) {
      index--;
    }
    return sections.get(index);
  }

  String term(int number) {
    TermBlocks.Reader at = of(number).at(number);
    return StoredTerms.decode(at.term(), at.length());
  }

  /** Returns what gives the stored form of a term, and reads each block once if numbers ascend. */
  IntFunction<byte[]> reader() {
    Map<Section, TermBlocks.Reader> readers = new HashMap<>();
    return number -> {
      Section section = of(number);
      return readers
          .computeIfAbsent(section, Section::reader)
          .moveTo(number - section.before() - 1)
          .copy();
    };
  }

  /** Returns a term's number, or 0. */
  int find(String term) {
    if (sections.isEmpty()) {
      return 0;
    }
    byte[] wanted = StoredTerms.encode(term);
    TermHashes table = hashes;
    int cost = searchesPerTerm * (Terms.isLiteral(term) ? SEARCHES_PER_LITERAL : 1);
    if (table == null && (searches += cost) > lastNumber / TERMS_PER_SEARCH) {
      table = hashAll();
      hashes = table;
    }
    if (table != null) {
      return table.find(
          TermHashes.hash(wanted, wanted.length),
          number -> of(number).at(number).compareTo(wanted) == 0);
    }
    return sections.stream()
        .mapToInt(section -> section.find(wanted))
        .filter(number -> number != 0)
        .findFirst()
        .orElse(0);
  }

  private TermHashes hashAll() {
    TermHashes table = new TermHashes(lastNumber, scratch);
    for (Section section : sections) {
      TermBlocks.Reader reader = section.reader();
      for (int from = 0; from < section.size(); from += TermHashes.PREFETCHED) {
        int[] some = new int[Math.min(TermHashes.PREFETCHED, section.size() - from)];
        for (int i = 0; i < some.length; i++) {
          reader.moveTo(from + i);
          some[i] = TermHashes.hash(reader.term(), reader.length());
        }
        table.prefetch(some);
        for (int i = 0; i < some.length; i++) {
          table.add(some[i], section.before() + from + i + 1);
        }
      }
    }
    return table;
  }
}
