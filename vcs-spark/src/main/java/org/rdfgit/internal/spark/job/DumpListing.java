package org.rdfgit.internal.spark.job;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.ops.ingest.InputFiles;
import org.rdfgit.internal.spark.Tasks;
import org.rdfgit.internal.syntax.FileNames;

/** Finds the files of a dump, as a local import would choose them. */
final class DumpListing {
  private final List<Split.File> files = new ArrayList<>();

  private DumpListing() {}

  static List<Split.File> of(Request.Dump dump, Configuration hadoop) throws IOException {
    DumpListing listing = new DumpListing();
    Path path = new Path(dump.location());
    FileSystem system = Tasks.fileSystem(path, hadoop);
    String folder = dump.name().replaceFirst("/+$", "");
    try {
      FileStatus status = system.getFileStatus(path);
      if (!status.isDirectory()) {
        listing.add(status, dump.name());
      } else if (system instanceof RawLocalFileSystem local) {
        listing.addLocalFolder(local.pathToFile(path).toPath(), folder);
      } else {
        listing.addFolder(system, status, folder);
      }
    } catch (FileNotFoundException e) {
      throw Errors.causedBy(e, Errors.badFile(dump.name(), "there is no such file or folder"));
    }
    if (listing.files.isEmpty()) {
      throw InputFiles.noDumpIn(dump.name());
    }
    return listing.files;
  }

  /** Hadoop would leave out a broken link in silence, and follow one that leads in a circle. */
  private void addLocalFolder(java.nio.file.Path folder, String name) throws IOException {
    for (java.nio.file.Path file : InputFiles.dumpsBelow(folder)) {
      String inside = name + java.io.File.separator + folder.relativize(file);
      InputFiles.requireReadable(file, inside);
      add(inside, file.toUri(), Files.size(file), Files.getLastModifiedTime(file).toMillis());
    }
  }

  private void addFolder(FileSystem system, FileStatus folder, String name) throws IOException {
    FileStatus[] entries = system.listStatus(folder.getPath());
    Arrays.sort(entries);
    for (FileStatus entry : entries) {
      String own = entry.getPath().getName();
      if (own.startsWith(".")) {
        continue;
      }
      if (entry.isDirectory()) {
        addFolder(system, entry, name + '/' + own);
      } else if (FileNames.isDump(own)) {
        add(entry, name + '/' + own);
      }
    }
  }

  private void add(FileStatus file, String name) {
    add(name, file.getPath().toUri(), file.getLen(), file.getModificationTime());
  }

  private void add(String name, URI location, long size, long modified) {
    files.add(new Split.File(files.size(), name, location, size, modified));
  }
}
