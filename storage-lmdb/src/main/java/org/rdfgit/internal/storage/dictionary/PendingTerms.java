package org.rdfgit.internal.storage.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOConsumer;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.spill.Interner;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.TermHashes;
import org.rdfgit.internal.storage.succinct.IntColumn;

/**
 * A dictionary as it was at one moment, with new terms that only this process knows. Not
 * thread-safe.
 */
public final class PendingTerms implements Dictionary {

  private final LmdbDictionary shared;
  private final int sharedTerms;
  private final Scratch scratch;

  private final Interner own;

  public PendingTerms(LmdbDictionary shared, Scratch scratch) {
    this.shared = shared;
    this.scratch = scratch;
    sharedTerms = shared.lastNumber();
    own = new Interner(scratch);
  }

  /** Tells whether an id means the same in the shared dictionary. */
  public boolean isShared(int id) {
    return id >> 1 <= sharedTerms;
  }

  /** Returns the length of all new terms. */
  public long bytes() {
    return own.bytes();
  }

  /** Adds the new terms to the shared dictionary, and returns what each id is there. */
  public IntUnaryOperator publish() {
    int step = 1 << 16;
    IntColumn ids = new IntColumn(own.size(), scratch);
    Iterator<SortedTerms.Entry> rest = sorted(IntStream.range(0, own.size())).iterator();
    while (rest.hasNext()) {
      List<SortedTerms.Entry> some = new ArrayList<>();
      while (some.size() < step && rest.hasNext()) {
        some.add(rest.next());
      }
      int[] found =
          shared.intern(
              some.stream()
                  .map(entry -> StoredTerms.decode(entry.term(), entry.term().length))
                  .toList());
      for (int i = 0; i < found.length; i++) {
        ids.set(some.get(i).number(), found[i]);
      }
    }
    return id -> isShared(id) ? id : ids.get(index(id));
  }

  private int index(int id) {
    return (id >> 1) - sharedTerms - 1;
  }

  private Cursor<SortedTerms.Entry> sorted(IntStream indexes) {
    SortedTerms sorter = new SortedTerms(scratch);
    indexes.forEach(index -> sorter.add(StoredTerms.encode(own.get(index)), index));
    return sorter.sorted();
  }

  /**
   * Puts the terms that are newer than some sections into the next one. Shared terms keep their
   * order, so that results do. The new ones follow them, sorted.
   *
   * @param used the ids of the terms that are not to be dropped
   */
  public NextSection nextSection(int keptSections, BitSet used, Scratch space, Runnable afterTerm) {
    int kept = shared.sections().lastNumberOf(keptSections);
    int firstOwn = (sharedTerms + 1) << 1;
    Supplier<IntStream> older = () -> used.stream().filter(id -> id >> 1 > kept && id < firstOwn);
    Supplier<IntStream> newer = () -> used.stream().filter(id -> id >= firstOwn);
    int count = (int) (older.get().count() + newer.get().count());
    IntColumn numbers = new IntColumn(Math.max(0, (used.length() >> 1) - kept) + 1, space);
    int[] last = {kept};
    older.get().forEach(id -> numbers.set((id >> 1) - kept, ++last[0]));
    Cursor<byte[]> sorted =
        sorted(newer.get().map(this::index))
            .map(
                entry -> {
                  numbers.set(sharedTerms + 1 + entry.number() - kept, ++last[0]);
                  return entry.term();
                });
    Section.Writer section = new Section.Writer(kept, count, space);
    Consumer<byte[]> add =
        term -> {
          section.add(term);
          afterTerm.run();
        };
    shared.stored(older.get().iterator()).forEach(add);
    sorted.forEach(add);
    return new NextSection(
        id -> id >> 1 <= kept ? id : numbers.get((id >> 1) - kept) << 1 | (id & 1), section::write);
  }

  /**
   * A section that is yet to be compressed and written.
   *
   * @param ids what each id is once the section follows the kept ones
   */
  public record NextSection(IntUnaryOperator ids, IOConsumer<Path> writer) {}

  @Override
  public int[] intern(List<String> terms) {
    int[] ids = new int[terms.size()];
    for (int from = 0; from < ids.length; from += TermHashes.PREFETCHED) {
      byte[][] texts = new byte[Math.min(TermHashes.PREFETCHED, ids.length - from)][];
      int[] hashes = new int[texts.length];
      for (int i = 0; i < texts.length; i++) {
        texts[i] = terms.get(from + i).getBytes(UTF_8);
        hashes[i] = TermHashes.hash(texts[i], texts[i].length);
      }
      own.prefetch(hashes);
      for (int i = 0; i < texts.length; i++) {
        String term = terms.get(from + i);
        int id = lookUp(term, texts[i], hashes[i]);
        ids[from + i] = id != ABSENT ? id : ownId(own.add(texts[i], hashes[i]), term);
      }
    }
    return ids;
  }

  @Override
  public int find(String term) {
    byte[] text = term.getBytes(UTF_8);
    return lookUp(term, text, TermHashes.hash(text, text.length));
  }

  private int lookUp(String term, byte[] text, int hash) {
    int index = own.find(text, hash);
    if (index >= 0) {
      return ownId(index, term);
    }
    int known = sharedTerms == 0 ? ABSENT : shared.findUncached(term);
    return isShared(known) ? known : ABSENT;
  }

  private int ownId(int index, String term) {
    return StoredTerms.id(sharedTerms + index + 1, term);
  }

  private byte[] text(int id) {
    return own.get(index(id));
  }

  @Override
  public String term(int id) {
    return isShared(id) ? shared.term(id) : new String(text(id), UTF_8);
  }

  @Override
  public byte[] utf8(int id) {
    return isShared(id) ? shared.utf8(id) : text(id);
  }

  @Override
  public boolean isPrivate() {
    return true;
  }
}
