package org.rdfgit.internal.spark.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.ops.ingest.ImportRules;
import org.rdfgit.internal.spark.Cluster;
import org.rdfgit.internal.spark.Failure;
import org.rdfgit.internal.spark.KeyedRow;
import org.rdfgit.internal.spark.RowProducer;
import org.rdfgit.internal.spark.Versions;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.ParseWarnings;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.term.Statement;

/** Parses the splits of a dump on the executors. */
record DumpScan(
    Request.Dump dump, Broadcast<SerializableConfiguration> hadoop, TaskResults<Parsed> results)
    implements FlatMapFunction<Split, KeyedRow> {

  /** How many statements a split has, with the repeated ones, and what is doubtful in them. */
  record Parsed(long statements, ParseWarnings warnings) implements Serializable {}

  /** How many lines a split has, or else its fault. */
  private record Lines(long count, @Nullable Failure fault) implements Serializable {}

  @Override
  public Iterator<KeyedRow> call(Split split) {
    long mark = Versions.markOf(Changes.DUMP);
    return RowProducer.start(
        sink -> {
          try {
            Document lines = split.document(hadoop.value().value());
            results.add(
                split.index(), parse(split, lines, each -> sink.accept(KeyedRow.of(each, mark))));
          } catch (RdfGitException e) {
            throw new Failure(e, split.index());
          }
        });
  }

  private Parsed parse(Split split, Document lines, Consumer<Statement> sink) {
    UnaryOperator<Statement> placement =
        ImportRules.placement(Optional.ofNullable(dump.graph()), lines.name());
    long[] count = {0};
    ParseWarnings warnings =
        RdfReader.readLines(
            lines,
            dump.parts() ? 0 : split.file().number(),
            statement -> {
              count[0]++;
              sink.accept(placement.apply(statement));
            });
    return new Parsed(count[0], warnings);
  }

  /**
   * Returns the first fault of the dump, at its line in the whole file, given one that a task has
   * met. No task knows how many lines come before its own, so those are read again.
   */
  RdfGitException firstFault(Failure met, List<Split> splits, Cluster cluster) {
    List<Split> before = splits.subList(0, met.split().orElseThrow());
    List<Lines> counted = Cluster.collect(cluster.eachInATask(before).map(this::count));
    long lines = 0;
    for (int i = 0; ; i++) {
      // A later split starts with an empty line.
      lines = splits.get(i).start() == 0 ? 0 : lines - 1;
      Failure fault = i == before.size() ? met : counted.get(i).fault();
      if (fault != null) {
        return fault.toError(lines);
      }
      lines += counted.get(i).count();
    }
  }

  private Lines count(Split split) {
    long[] count = {0};
    try {
      Document lines = split.document(hadoop.value().value());
      IOSupplier<InputStream> counting =
          () ->
              new ProxyInputStream(lines.bytes().get()) {
                @Override
                public int read(byte[] bytes, int offset, int length) throws IOException {
                  int read = super.read(bytes, offset, length);
                  for (int i = offset; i < offset + read; i++) {
                    count[0] += bytes[i] == '\n' ? 1 : 0;
                  }
                  return read;
                }
              };
      parse(split, new Document(lines.name(), counting, lines.wholeHead()), statement -> {});
      return new Lines(count[0], null);
    } catch (RdfGitException e) {
      return new Lines(0, new Failure(e));
    }
  }

  /** Returns what a local import would warn of, given how many distinct statements there are. */
  List<String> warnings(DumpFiles files, long distinct) {
    Map<Split.File, ParseWarnings> byFile = new LinkedHashMap<>();
    long statements = 0;
    for (Map.Entry<Integer, Parsed> parsed : results.get().entrySet()) {
      byFile
          .computeIfAbsent(files.splits.get(parsed.getKey()).file(), file -> new ParseWarnings())
          .addAll(parsed.getValue().warnings());
      statements += parsed.getValue().statements();
    }
    List<String> warnings = new ArrayList<>();
    byFile.forEach((file, found) -> found.warnings(file.name()).forEach(warnings::add));
    if (files.files.size() == 1) {
      DumpLoader.repeats(dump.name(), statements - distinct).ifPresent(warnings::add);
    }
    return warnings;
  }
}
