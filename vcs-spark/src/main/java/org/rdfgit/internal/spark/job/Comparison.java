package org.rdfgit.internal.spark.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.Iterator;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.layout.patches.PatchFiles;
import org.rdfgit.internal.layout.patches.PatchSequence;
import org.rdfgit.internal.spark.KeyedRow;
import org.rdfgit.internal.spark.Patch;
import org.rdfgit.internal.spark.Serialized;
import org.rdfgit.internal.spark.Tasks;
import org.rdfgit.internal.spark.Versions;
import org.rdfgit.internal.syntax.patch.PatchRows;

/**
 * Writes the changes among one shuffled partition as patches. Each attempt writes files of its own,
 * so a repeated task changes nothing.
 *
 * <p>A partition's {@link Changes} are its last element. An accumulator would miss them when an
 * attempt fails after Spark has stored its elements, since the next attempt only reads those.
 *
 * @param labelled whether the dump's blank nodes have their labels. If not, statements with blank
 *     nodes are handed on, as {@link BlankStatement}s.
 */
record Comparison(
    Request.Dump dump,
    boolean labelled,
    Broadcast<Serialized<Versions>> versions,
    URI staging,
    Broadcast<SerializableConfiguration> hadoop)
    implements FlatMapFunction<Iterator<KeyedRow>, byte[]> {

  /** Starts the last element. A {@link BlankStatement} starts with at least one version. */
  private static final byte LAST = 0;

  /** Runs the tasks of a comparison, and returns the sum of their changes. */
  static Changes changes(JavaRDD<byte[]> compared) {
    Changes sum = new Changes();
    for (byte[] last : compared.filter(element -> element[0] == LAST).collect()) {
      sum.addAll((Changes) Serialized.read(ArrayUtils.remove(last, 0)));
    }
    return sum;
  }

  /** Returns the {@link BlankStatement}s that a comparison has handed on. */
  static JavaRDD<byte[]> handedOn(JavaRDD<byte[]> compared) {
    return compared.filter(element -> element[0] != LAST);
  }

  @Override
  public Iterator<byte[]> call(Iterator<KeyedRow> sorted) {
    Cursor<KeyedRow> statements = versions.value().get().of(sorted);
    Changes changes = new Changes();
    PatchFiles files = PatchFiles.ofScatteredRows(Tasks.scratch());
    AtomicBoolean finished = new AtomicBoolean();
    Cursor<byte[]> elements =
        () -> {
          for (KeyedRow row; (row = statements.next()) != null; ) {
            if (row.hasBlank() && !labelled && row.mark() != 0) {
              changes.handedOn++;
              return BlankStatement.encode(row);
            }
            compare(row, changes, files);
          }
          if (finished.getAndSet(true)) {
            return null;
          }
          files.finish().forEach(patch -> changes.patches.add(Tasks.call(() -> stage(patch))));
          return ArrayUtils.addFirst(SerializationUtils.serialize(changes), LAST);
        };
    return elements.iterator();
  }

  private void compare(KeyedRow row, Changes changes, PatchFiles files) {
    boolean before = (row.mark() & Changes.OLD) != 0;
    boolean inDump = (row.mark() & Changes.DUMP) != 0;
    boolean after = inDump || (before && !dump.replaces(row));
    if (before != after) {
      files.write(PatchRows.change(row.statement(), after));
      changes.added += after ? 1 : 0;
      changes.removed += after ? 0 : 1;
    }
    changes.inDump += inDump ? 1 : 0;
    if ((row.mark() & Changes.RELEASE) != 0) {
      changes.inRelease++;
      changes.removedSinceRelease += after ? 0 : 1;
    }
  }

  private Patch stage(PatchSequence.NewPatch patch) throws IOException {
    String name = UUID.randomUUID() + (patch.gzipped() ? ".rdfp.gz" : ".rdfp");
    Path path = new Path(new Path(staging), name);
    try (InputStream in = patch.content().open();
        OutputStream out = create(path)) {
      return new Patch.Staged(name, path.toUri().toString(), in.transferTo(out));
    }
  }

  private OutputStream create(Path path) {
    try {
      return Tasks.fileSystem(path, hadoop.value().value()).create(path, false);
    } catch (IOException e) {
      throw Errors.causedBy(e, Staging.notShared("an executor cannot write " + Errors.describe(e)));
    }
  }
}
