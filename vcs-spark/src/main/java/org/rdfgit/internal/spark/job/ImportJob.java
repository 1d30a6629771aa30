package org.rdfgit.internal.spark.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.ops.ingest.ImportRules;
import org.rdfgit.internal.spark.Cluster;
import org.rdfgit.internal.spark.Failure;
import org.rdfgit.internal.spark.KeyedRow;
import org.rdfgit.internal.spark.Patch;
import org.rdfgit.internal.spark.Replay;
import org.rdfgit.internal.spark.Serialized;
import org.rdfgit.internal.spark.SparkVersion;
import org.rdfgit.internal.spark.StatementFilter;
import org.rdfgit.internal.spark.Versions;

/**
 * Works out on the driver what each dump changes. One shuffle brings together the rows of the
 * patches and of the dump, and settles all statements without a blank node. The others are labelled
 * and then meet again.
 */
public final class ImportJob {
  /** With the copies that labelling makes, a statement with a blank node takes about this much. */
  private static final int BYTES_PER_BLANK_STATEMENT = 256;

  private final Request request;
  private final Cluster cluster;
  private final Staging staging;

  private ImportJob(Request request, Cluster cluster, Staging staging) {
    this.request = request;
    this.cluster = cluster;
    this.staging = staging;
  }

  public static Response run(Request request, SparkSession spark) throws IOException {
    try {
      SparkVersion.require();
      Cluster cluster = new Cluster(spark);
      try (Staging staging = new Staging(request.folder(), cluster)) {
        return new Response(new ImportJob(request, cluster, staging).importAll(), null);
      }
    } catch (RdfGitException e) {
      return new Response(List.of(), new Failure(e));
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      Optional<Failure> known = Failure.behind(e);
      if (known.isEmpty()) {
        throw e;
      }
      return new Response(List.of(), known.get());
    }
  }

  private List<Response.Result> importAll() throws IOException {
    List<DumpFiles> inputs = new ArrayList<>();
    for (Request.Dump dump : request.dumps()) {
      inputs.add(new DumpFiles(dump, cluster));
    }
    List<Response.Result> results = new ArrayList<>();
    List<Patch> current = request.head();
    List<Patch> release = request.release();
    for (Request.Dump dump : request.dumps()) {
      Replay replay = new Replay(request.gitDirectory(), List.of(current, release), cluster);
      Response.Result result = importOne(dump, inputs.get(results.size()), replay);
      results.add(result);
      staging.fetch(result.changes().patches());
      current = Stream.concat(current.stream(), result.changes().patches().stream()).toList();
      release = dump.isRelease() ? current : release;
    }
    return results;
  }

  private Response.Result importOne(Request.Dump dump, DumpFiles files, Replay replay)
      throws IOException {
    DumpScan scan = new DumpScan(dump, cluster.hadoop(), new TaskResults<>(cluster));
    Changes changes;
    try (StoredRdds stored = new StoredRdds()) {
      changes = compare(scan, files, replay, stored);
    } catch (Exception e) {
      Optional<Failure> fault = Failure.behind(e).filter(known -> known.split().isPresent());
      if (fault.isEmpty()) {
        throw e;
      }
      throw Errors.causedBy(e, scan.firstFault(fault.get(), files.splits, cluster));
    }
    files.requireUnchanged();
    List<String> warnings = new ArrayList<>(replay.warnings());
    warnings.addAll(scan.warnings(files, changes.inDump));
    if (changes.inDump == 0 && changes.removed > 0) {
      warnings.add(ImportRules.emptyDump(dump.name()));
    }
    return new Response.Result(changes, warnings, replay.warnings().isEmpty());
  }

  private Changes compare(DumpScan scan, DumpFiles files, Replay replay, StoredRdds stored) {
    Request.Dump dump = scan.dump();
    Broadcast<Serialized<Versions>> versions = replay.versions();
    JavaRDD<KeyedRow> rows =
        cluster.eachInATask(files.splits).flatMap(scan).union(replay.rows(StatementFilter.ALL));
    Comparison plain = comparison(dump, false, versions);
    int partitions = cluster.partitions(files.bytes + replay.bytes());
    JavaRDD<byte[]> compared =
        stored.add(KeyedRow.shuffle(rows, partitions, cluster.session()).mapPartitions(plain));
    Changes changes = Comparison.changes(compared);
    if (changes.handedOn > 0) {
      JavaRDD<byte[]> blank = Comparison.handedOn(compared);
      List<String> names =
          dump.parts() ? List.of(dump.name()) : files.files.stream().map(Split.File::name).toList();
      int fewer = cluster.partitions(changes.handedOn * BYTES_PER_BLANK_STATEMENT);
      JavaRDD<KeyedRow> labelled = new Labelling(dump, names).run(blank, fewer, cluster, stored);
      JavaRDD<KeyedRow> rest =
          KeyedRow.shuffle(
              labelled.union(blank.flatMap(ImportJob::withoutDump)), fewer, cluster.session());
      changes.addAll(Comparison.changes(rest.mapPartitions(comparison(dump, true, versions))));
    }
    return changes;
  }

  private Comparison comparison(
      Request.Dump dump, boolean labelled, Broadcast<Serialized<Versions>> versions) {
    return new Comparison(dump, labelled, versions, staging.uri(), cluster.hadoop());
  }

  /** Returns the row of a {@link BlankStatement} that the repository has. */
  private static Iterator<KeyedRow> withoutDump(byte[] encoded) {
    KeyedRow row = BlankStatement.decode(encoded);
    int versions = (int) row.mark() & ~Changes.DUMP;
    return versions == 0
        ? Collections.emptyIterator()
        : List.of(KeyedRow.of(row.statement(), Versions.markOf(versions))).iterator();
  }
}
