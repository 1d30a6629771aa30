package org.rdfgit.internal.spark;

import java.io.IOException;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.spill.Scratch;

/** What code on an executor needs of its machine. */
public final class Tasks {
  /** Spark counts on having most of the heap. */
  private static final int HEAP_BYTES = 4 << 20;

  private Tasks() {}

  public static Scratch scratch() {
    return new Scratch(org.apache.commons.io.FileUtils.getTempDirectory().toPath(), HEAP_BYTES);
  }

  /** Returns the file system of a path. A local one reads and writes no files of checksums. */
  public static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem files = path.getFileSystem(hadoop);
    return files instanceof LocalFileSystem local ? local.getRaw() : files;
  }

  /** Runs work whose errors must reach the driver as they are. */
  public static <T> T call(IOSupplier<T> work) {
    try {
      return Uncheck.get(work);
    } catch (RdfGitException e) {
      throw new Failure(e);
    }
  }
}
