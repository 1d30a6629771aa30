package org.rdfgit.internal.read;

import java.io.InputStream;
import org.rdfgit.internal.base.Io;

/**
 * A file to read.
 *
 * @param name what errors call it; its extension suggests the syntax
 * @param bytes opens the content, perhaps more than once
 */
public record Document(String name, Io.Call<InputStream> bytes) {
  /** Tells an RDF Patch from a dump: by name, or by content when the name says nothing. */
  public boolean isPatch() {
    if (FileNames.isPatch(name) || FileNames.isDump(name)) {
      return FileNames.isPatch(name);
    }
    try (Content content = new Content(this)) {
      return Sniffer.isPatch(content.head());
    }
  }
}
