package org.rdfgit.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Progress;
import org.rdfgit.internal.quads.IdChange;
import org.rdfgit.internal.quads.IdPattern;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.quads.QuadSorter;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.storage.chain.VersionToPack;
import org.rdfgit.internal.storage.dictionary.Section;
import org.rdfgit.internal.storage.generation.Generation;
import org.rdfgit.internal.storage.index.QuadIndex;
import org.rdfgit.internal.storage.pack.PackFormat;
import org.rdfgit.internal.storage.pack.VersionTable;
import org.rdfgit.internal.storage.succinct.IntColumn;
import org.roaringbitmap.RoaringBitmap;

/** Writes versions, and the terms that they use, as a new pack and section with new ids. */
final class Packer {
  /** Sets of this size are sorted alone and merged; smaller ones are sorted together. */
  private static final int LARGE_SET = 1 << 18;

  /** A version in the order of the pack, with its parent's index or -1. */
  private record Placed(VersionToPack version, int parent) {
    String keyEntry() {
      return VersionToPack.KEY_PREFIX + version.key();
    }

    String metadataEntry() {
      return VersionToPack.METADATA_PREFIX + version.metadata().get();
    }
  }

  private final Dictionary terms;
  private final PackFormat format;
  private final Progress progress;
  private final List<Placed> order = new ArrayList<>();

  /** Orders versions depth first, so that each differs little from the one before. */
  Packer(List<VersionToPack> parentsFirst, Dictionary terms, PackFormat format, Progress progress) {
    this.progress = progress;
    this.terms = terms;
    this.format = format;
    Map<String, List<VersionToPack>> children = new HashMap<>();
    Map<String, Integer> weights = new HashMap<>();
    parentsFirst.forEach(version -> weights.put(version.key(), 1));
    for (int i = parentsFirst.size() - 1; i >= 0; i--) {
      VersionToPack version = parentsFirst.get(i);
      String parent = version.parent().filter(weights::containsKey).orElse("");
      children.computeIfAbsent(parent, unused -> new ArrayList<>()).add(version);
      weights.merge(parent, weights.getOrDefault(version.key(), 0), Integer::sum);
    }
    // The longest line goes last, so that nothing of it has to be changed back for a short branch.
    Comparator<VersionToPack> heaviestFirst =
        Comparator.comparing(version -> -weights.getOrDefault(version.key(), 0));
    children.values().forEach(siblings -> siblings.sort(heaviestFirst));
    Deque<Placed> open = new ArrayDeque<>();
    children.getOrDefault("", List.of()).forEach(root -> open.push(new Placed(root, -1)));
    while (!open.isEmpty()) {
      Placed next = open.pop();
      for (VersionToPack child : children.getOrDefault(next.version().key(), List.of())) {
        open.push(new Placed(child, order.size()));
      }
      order.add(next);
    }
  }

  int count() {
    return order.size();
  }

  void write(Scratch scratch) throws IOException {
    // Each version's flips against its parent, one after the other; a root flips all that it has.
    QuadSet.Builder builder = new QuadSet.Builder(scratch);
    long[] starts = new long[order.size() + 1];
    BitSet used = new BitSet();
    progress.startPhase(10, order.size());
    for (int i = 0; i < order.size(); i++) {
      VersionToPack version = order.get(i).version();
      Cursor<IdQuad> flips =
          order.get(i).parent() < 0
              ? version.quads().find(IdPattern.ALL)
              : version.changes().get().cursor().map(IdChange::quad);
      starts[i + 1] = starts[i];
      for (IdQuad quad; (quad = flips.next()) != null; starts[i + 1]++) {
        builder.add(quad);
        used.set(quad.s());
        used.set(quad.p());
        used.set(quad.o());
        used.set(quad.g());
      }
      progress.advance(1);
    }
    used.clear(IdQuad.DEFAULT_GRAPH);
    QuadSet log = builder.build();

    // Keys and metadata go into the section too, under handles above all ids.
    int firstExtra = Math.max(1, used.length());
    Map<String, Integer> extras = new LinkedHashMap<>();
    order.stream()
        .flatMap(placed -> Stream.of(placed.keyEntry(), placed.metadataEntry()))
        .forEach(text -> extras.putIfAbsent(text, firstExtra + extras.size()));
    List<String> extraTexts = List.copyOf(extras.keySet());
    used.set(firstExtra, firstExtra + extras.size());
    IntColumn ids = new IntColumn(firstExtra + extras.size(), scratch);
    // Each term is read, and then written.
    progress.startPhase(30, 2L * used.cardinality());
    Section.write(
        scratch.folder().resolve(Generation.SECTION),
        used,
        handle -> {
          progress.advance(1);
          return handle < firstExtra
              ? terms.utf8(handle)
              : extraTexts.get(handle - firstExtra).getBytes(UTF_8);
        },
        (handle, id) -> {
          progress.advance(1);
          ids.set(handle, id);
        },
        scratch);

    List<VersionTable.Row> rows = new ArrayList<>();
    for (Placed placed : order) {
      int key = ids.get(requireNonNull(extras.get(placed.keyEntry())));
      int metadata = ids.get(requireNonNull(extras.get(placed.metadataEntry())));
      rows.add(new VersionTable.Row(key, metadata, placed.parent(), placed.version().size()));
    }
    IntFunction<Cursor<IdQuad>> renumbered =
        i ->
            log.range(starts[i], starts[i + 1])
                .map(
                    quad -> {
                      progress.advance(1);
                      return quad.map(ids::get);
                    });
    progress.startPhase(20, log.size());
    Map<Integer, QuadSet> large = new HashMap<>();
    QuadSorter small = new QuadSorter(scratch);
    for (int i = 0; i < order.size(); i++) {
      if (starts[i + 1] - starts[i] >= LARGE_SET) {
        int heap = Math.max(LARGE_SET, scratch.heapBytes() >> Math.min(large.size(), 8));
        large.put(i, QuadSorter.sort(renumbered.apply(i), new Scratch(scratch.folder(), heap)));
      } else {
        renumbered.apply(i).forEach(small::add);
      }
    }
    QuadSet all =
        QuadSet.union(
            Stream.concat(large.values().stream(), Stream.of(small.finish())).toList(), scratch);
    IntFunction<QuadSet> flipsOf =
        i -> large.containsKey(i) ? large.get(i) : QuadSorter.sort(renumbered.apply(i), scratch);
    progress.startPhase(10, log.size());
    List<RoaringBitmap> steps =
        order.size() <= 1 ? List.of() : steps(i -> all.ranks(flipsOf.apply(i)));
    progress.startPhase(30, QuadIndex.STAGES);
    format.write(
        scratch.folder().resolve(Generation.PACK),
        all,
        rows,
        steps,
        scratch,
        () -> progress.advance(1));
  }

  /** Returns how each version differs from the one before it, given how it does from its parent. */
  private List<RoaringBitmap> steps(IntFunction<IntStream> flipsOf) {
    List<RoaringBitmap> steps = new ArrayList<>();
    Deque<Map.Entry<Integer, RoaringBitmap>> line = new ArrayDeque<>();
    for (int i = 0; i < order.size(); i++) {
      RoaringBitmap own = new RoaringBitmap();
      flipsOf.apply(i).forEach(own::add);
      RoaringBitmap step = own;
      while (!line.isEmpty() && line.element().getKey() != order.get(i).parent()) {
        step = RoaringBitmap.xor(step, line.pop().getValue());
      }
      steps.add(step);
      line.push(Map.entry(i, own));
    }
    return steps;
  }
}
