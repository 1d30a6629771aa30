package org.rdfgit.internal.spark.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DumpListingTest {
  @TempDir Path folder;

  @Test
  void folderOfAnotherFileSystem_hasTheFilesOfALocalOne() throws IOException {
    Files.createDirectories(folder.resolve("b"));
    Files.createDirectories(folder.resolve(".old"));
    for (String name : List.of("c.nq", "b/1.nt.gz", "a, *.nt", "_SUCCESS", ".x.nt", ".old/1.nt")) {
      Files.createFile(folder.resolve(name));
    }
    Configuration hadoop = new Configuration();
    hadoop.set("fs.viewfs.mounttable.listing.link./dump", folder.toUri().toString());

    for (URI location : List.of(folder.toUri(), URI.create("viewfs://listing/dump"))) {
      assertThat(
              DumpListing.of(new Request.Dump("d/", location, null, false, false, false), hadoop))
          .extracting(Split.File::name)
          .containsExactly("d/a, *.nt", "d/b/1.nt.gz", "d/c.nq");
    }
  }
}
