package org.rdfgit.internal.syntax;

import java.io.InputStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import org.rdfgit.Listener;

/**
 * A file to read.
 *
 * @param name what errors call it; its extension suggests the syntax
 * @param bytes opens the content, perhaps more than once
 */
public record Document(String name, IOSupplier<InputStream> bytes) {

  /** Returns this document, of some size, telling how many megabytes of it have been read. */
  public Document reporting(Listener listener, long size) {
    return new Document(
        name,
        () ->
            new ProxyInputStream(bytes.get()) {
              private long read;

              @Override
              protected void afterRead(int count) {
                read += Math.max(0, count);
                listener.progress("Reading megabytes", read / 1_000_000, size / 1_000_000);
              }
            });
  }
}
