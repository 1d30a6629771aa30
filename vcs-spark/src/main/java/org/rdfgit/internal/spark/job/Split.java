package org.rdfgit.internal.spark.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.spark.Tasks;
import org.rdfgit.internal.syntax.Compression;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.DocumentStream;

/**
 * The part of a dump that one task reads: the lines that belong to a range of a file's bytes.
 *
 * @param index its place among the splits of the dump
 * @param end {@link Long#MAX_VALUE} for the last split of a file
 */
record Split(int index, File file, long start, long end) implements Serializable {
  /**
   * A file of a dump.
   *
   * @param number its place among the files of the dump
   */
  record File(int number, String name, URI location, long size, long modified)
      implements Serializable {
    /** Compares only the size, since each executor may have its own copy of a local file. */
    FSDataInputStream open(Configuration hadoop) throws IOException {
      Path path = new Path(location);
      FileSystem system = Tasks.fileSystem(path, hadoop);
      if (system.getFileStatus(path).getLen() != size) {
        throw changed();
      }
      return system.open(path);
    }

    RdfGitException changed() {
      return Errors.badFile(
          name,
          "it has changed while Spark was reading the dump",
          "Import again when the dump is complete, and the same on every executor.");
    }

    Document document(Configuration hadoop) {
      return new Document(name, () -> open(hadoop));
    }
  }

  /** Returns its lines. Unless it is the first, an empty line comes before them. */
  Document document(Configuration hadoop) {
    Document whole = file.document(hadoop);
    if (start == 0 && end == Long.MAX_VALUE) {
      return whole;
    }
    try (DocumentStream first = new DocumentStream(whole)) {
      boolean bzip2 = first.compression() == Compression.BZIP2;
      return new Document(file.name(), () -> open(bzip2, hadoop), first.head());
    }
  }

  private InputStream open(boolean bzip2, Configuration hadoop) throws IOException {
    FSDataInputStream in = file.open(hadoop);
    try {
      in.seek(start);
    } catch (IOException e) {
      in.close();
      throw e;
    }
    Cursor<SplitStream.Chunk> chunks =
        bzip2 ? new Bzip2Blocks(file.name(), in, end - start) : SplitStream.chunks(in, end - start);
    return new SplitStream(chunks, start == 0, in);
  }
}
