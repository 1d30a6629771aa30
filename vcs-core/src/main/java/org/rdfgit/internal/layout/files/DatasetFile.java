package org.rdfgit.internal.layout.files;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.archive.StatementEncoder;
import org.rdfgit.internal.blank.Label;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;

/**
 * What one file adds to a dataset: its statements, with its twins numbered after earlier files'.
 */
final class DatasetFile {
  private final Archive archive;
  private final ParsedFile file;

  /** By the id of a shape's first label: how many twins earlier files have, where they have any. */
  private final Int2IntMap earlierTwins = new Int2IntOpenHashMap();

  private @Nullable QuadSet quads;

  /** Numbers a file's structures, and adds them to the count of twins so far. */
  DatasetFile(Archive archive, ParsedFile file, Int2IntOpenHashMap twins) {
    this.archive = archive;
    this.file = file;
    file.structureCounts()
        .cursor()
        .forEach(
            shape -> {
              int earlier = twins.addTo(shape.s(), shape.p());
              if (earlier > 0) {
                earlierTwins.put(shape.s(), earlier);
              }
            });
  }

  ParsedFile file() {
    return file;
  }

  boolean isSameAs(@Nullable DatasetFile other) {
    return other != null && file.isSameAs(other.file) && earlierTwins.equals(other.earlierTwins);
  }

  QuadSet quads() {
    if (quads == null) {
      quads = earlierTwins.isEmpty() ? file.quads() : renumber();
    }
    return quads;
  }

  private QuadSet renumber() {
    Dictionary dictionary = archive.dictionary();
    UnaryOperator<String> shift =
        blank -> {
          Label label = Label.parse(blank).orElseThrow();
          return label
              .inTwin(label.twin() + earlierTwins.get(dictionary.find(label.first().toTerm())))
              .toTerm();
        };
    QuadSet structures =
        StatementEncoder.collect(
            archive,
            sink ->
                file.quads()
                    .cursor()
                    .filter(IdQuad::hasBlank)
                    .forEach(quad -> sink.accept(dictionary.decode(quad).mapBlanks(shift))));
    QuadSet ground = file.quads().filter(quad -> !quad.hasBlank(), archive.scratch());
    return QuadSet.union(List.of(ground, structures), archive.scratch());
  }
}
