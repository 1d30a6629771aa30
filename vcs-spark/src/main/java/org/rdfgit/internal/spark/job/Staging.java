package org.rdfgit.internal.spark.job;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.spark.Cluster;
import org.rdfgit.internal.spark.Patch;
import org.rdfgit.internal.spark.Tasks;

/** The folder in which executors write the new patches. */
public final class Staging implements AutoCloseable {
  private static final String PROPERTY = "spark.rdfgit.staging";

  private final Path local;
  private final Path folder;
  private final FileSystem files;

  Staging(URI local, Cluster cluster) throws IOException {
    this.local = new Path(local);
    Configuration hadoop = cluster.context().hadoopConfiguration();
    String given = cluster.context().getConf().get(PROPERTY, "");
    Path wanted = given.isEmpty() ? this.local : new Path(given, "rdfgit-" + UUID.randomUUID());
    files = Tasks.fileSystem(wanted, hadoop);
    folder = files.makeQualified(wanted);
  }

  public static RdfGitException notShared(String reason) {
    return Errors.of(
        ErrorCode.SPARK_FAILED,
        reason,
        "Set " + PROPERTY + " to a folder that the driver and all executors can write.");
  }

  URI uri() {
    return folder.toUri();
  }

  /** Brings patches to the driver's machine, as files. */
  void fetch(List<Patch> patches) throws IOException {
    for (Patch patch : folder.equals(local) ? List.<Patch>of() : patches) {
      files.copyToLocalFile(
          false, new Path(folder, patch.name()), new Path(local, patch.name()), true);
    }
  }

  @Override
  public void close() throws IOException {
    if (!folder.equals(local)) {
      files.delete(folder, true);
    }
  }
}
