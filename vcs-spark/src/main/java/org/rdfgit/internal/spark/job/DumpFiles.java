package org.rdfgit.internal.spark.job;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.spark.Cluster;
import org.rdfgit.internal.spark.Tasks;
import org.rdfgit.internal.syntax.Compression;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.DocumentStream;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.patch.PatchReader;

/** The files of a dump, and their splits. */
final class DumpFiles {
  /** How a file is stored, which only its first bytes tell. */
  private record Form(Compression compression, boolean isUtf8) implements Serializable {}

  final List<Split.File> files;
  final List<Split> splits = new ArrayList<>();

  /** About how long its text is. */
  long bytes;

  private final Request.Dump dump;
  private final Configuration configuration;

  DumpFiles(Request.Dump dump, Cluster cluster) throws IOException {
    this.dump = dump;
    configuration = cluster.context().hadoopConfiguration();
    files = DumpListing.of(dump, configuration);
    Broadcast<SerializableConfiguration> hadoop = cluster.hadoop();
    int tasks = Math.min(files.size(), 4 * cluster.context().defaultParallelism());
    List<Form> forms =
        Cluster.collect(
            cluster
                .spread(files, tasks)
                .map(file -> Tasks.call(() -> inspect(file, hadoop.value().value()))));
    files.forEach(file -> bytes += file.size() * expansion(forms.get(file.number())));
    long most = Math.max(64, bytes / cluster.partitions(bytes) + 1);
    files.forEach(file -> split(file, forms.get(file.number()), most));
  }

  /** Refuses a dump whose splits may have been read from different contents. */
  void requireUnchanged() throws IOException {
    List<Split.File> now = DumpListing.of(dump, configuration);
    if (now.equals(files)) {
      return;
    }
    Set<String> names = now.stream().map(Split.File::name).collect(Collectors.toSet());
    Set<Split.File> before = new HashSet<>(files);
    throw Stream.concat(
            files.stream().filter(file -> !names.contains(file.name())),
            now.stream().filter(file -> !before.contains(file)))
        .findFirst()
        .orElseThrow()
        .changed();
  }

  private static Form inspect(Split.File file, Configuration hadoop) {
    Document document = file.document(hadoop);
    try (DocumentStream in = new DocumentStream(document)) {
      boolean isPatch = PatchReader.isPatch(document);
      if (isPatch || !RdfReader.syntaxOf(in).has(SyntaxHandler.Trait.LINE_BASED)) {
        throw Errors.badFile(
            file.name(),
            "Spark reads only N-Triples and N-Quads, and this is "
                + (isPatch ? "an RDF Patch" : RdfReader.syntaxOf(in).info().name()),
            "Convert it to a .nt or .nq file, or import it without Spark.");
      }
      return new Form(in.compression(), in.isUtf8());
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof FileNotFoundException) {
        throw Errors.causedBy(
            e,
            Errors.badFile(
                file.name(),
                "an executor cannot read this file",
                "Put it on a file system that all executors have, and let them read it."));
      }
      throw e;
    }
  }

  private static int expansion(Form form) {
    return form.compression() == Compression.NONE ? 1 : Cluster.COMPRESSION;
  }

  private void split(Split.File file, Form form, long mostText) {
    boolean splittable = form.isUtf8() && form.compression() != Compression.GZIP;
    long step = splittable ? Math.max(64, mostText / expansion(form)) : Long.MAX_VALUE;
    long start = 0;
    for (; file.size() - start > step; start += step) {
      splits.add(new Split(splits.size(), file, start, start + step));
    }
    splits.add(new Split(splits.size(), file, start, Long.MAX_VALUE));
  }
}
