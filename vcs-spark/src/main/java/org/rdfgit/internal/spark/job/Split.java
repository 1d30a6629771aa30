package org.rdfgit.internal.spark.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.rdfgit.internal.base.Cursor;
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
  record File(int number, String name, URI location, long size) implements Serializable {
    FSDataInputStream open(Configuration hadoop) throws IOException {
      Path path = new Path(location);
      return Tasks.fileSystem(path, hadoop).open(path);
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
