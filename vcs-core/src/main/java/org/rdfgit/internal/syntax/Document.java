package org.rdfgit.internal.syntax;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.function.LongConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Listener;

/**
 * A file to read.
 *
 * @param name what errors call it; its extension suggests the syntax
 * @param bytes opens the content, perhaps more than once
 * @param wholeHead if the content is some blocks of a file, the start of that file
 */
public record Document(String name, IOSupplier<InputStream> bytes, @Nullable FileHead wholeHead) {
  public Document(String name, IOSupplier<InputStream> bytes) {
    this(name, bytes, null);
  }

  /** A stream whose bytes can be had without a copy. */
  static final class InMemory extends ByteArrayInputStream {
    InMemory(byte[] content) {
      super(content);
    }

    byte[] content() {
      return buf;
    }
  }

  /** Returns a document of bytes that nobody changes. */
  public static Document of(String name, byte[] content) {
    return new Document(name, () -> new InMemory(content));
  }

  /** Returns this document, of some size, telling how many megabytes of it have been read. */
  public Document reporting(Listener listener, long size) {
    return counting(
        read -> listener.progress("Reading megabytes", read / 1_000_000, size / 1_000_000));
  }

  /** Returns this document, telling how many bytes of it have been read. */
  public Document counting(LongConsumer total) {
    return new Document(
        name,
        () ->
            new ProxyInputStream(bytes.get()) {
              private long read;

              @Override
              protected void afterRead(int count) {
                read += Math.max(0, count);
                total.accept(read);
              }
            },
        wholeHead);
  }
}
