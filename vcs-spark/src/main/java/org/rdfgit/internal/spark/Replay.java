package org.rdfgit.internal.spark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;

/** The patches of a few versions. One that several of them have is read once. */
public final class Replay {
  /** Opening a small patch costs about as much as reading this much. */
  private static final int BYTES_PER_PATCH = 1 << 14;

  private final String gitDirectory;
  private final Cluster cluster;
  private final Map<String, PatchScan.Numbered> patches = new LinkedHashMap<>();
  private final Versions versions;
  private final CollectionAccumulator<String> unreadable;

  /** Takes each version as its patches, in order. */
  public Replay(String gitDirectory, List<List<Patch>> sequences, Cluster cluster) {
    this.gitDirectory = gitDirectory;
    this.cluster = cluster;
    sequences.stream()
        .flatMap(List::stream)
        .forEach(
            patch ->
                patches.putIfAbsent(
                    patch.identity(), new PatchScan.Numbered(patches.size(), patch)));
    versions = new Versions(sequences.stream().map(this::positions).toArray(int[][]::new));
    unreadable = cluster.context().sc().collectionAccumulator("unreadable patches");
  }

  private int[] positions(List<Patch> sequence) {
    int[] positions = new int[patches.size()];
    for (int i = 0; i < sequence.size(); i++) {
      positions[requireNonNull(patches.get(sequence.get(i).identity())).number()] = i + 1;
    }
    return positions;
  }

  /** Sends the executors what they need for the shuffled {@link #rows}. */
  public Broadcast<Serialized<Versions>> versions() {
    return cluster.context().broadcast(Serialized.of(versions));
  }

  /** Returns about how long the text of all patches is. */
  public long bytes() {
    return patches.values().stream().mapToLong(each -> bytes(each.patch())).sum();
  }

  private static long bytes(Patch patch) {
    return patch.size() * (patch.gzipped() ? Cluster.COMPRESSION : 1);
  }

  /** Returns the rows that count, for {@link KeyedRow#shuffle} and then {@link #versions}. */
  public JavaRDD<KeyedRow> rows(StatementFilter filter) {
    long all = bytes() + (long) BYTES_PER_PATCH * patches.size();
    long most = all / cluster.partitions(all);
    List<List<PatchScan.Numbered>> tasks = new ArrayList<>();
    long filled = most;
    for (PatchScan.Numbered each : patches.values()) {
      if (filled >= most) {
        tasks.add(new ArrayList<>());
        filled = 0;
      }
      tasks.get(tasks.size() - 1).add(each);
      filled += BYTES_PER_PATCH + bytes(each.patch());
    }
    return cluster
        .eachInATask(tasks)
        .flatMap(new PatchScan(gitDirectory, cluster.hadoop(), filter, unreadable));
  }

  /** Returns a warning for each patch that has proved unreadable. */
  public List<String> warnings() {
    return unreadable.value().stream().distinct().sorted().toList();
  }
}
