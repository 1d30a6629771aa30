package org.rdfgit.internal.server.http;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.eclipse.jetty.server.Response;

/**
 * Streams a response. Its start is held back, whatever a writer flushes or closes, so that a
 * failure there still gets its status.
 */
final class ResponseBody extends OutputStream {
  private static final int HELD_BYTES = 1 << 16;

  private final Response response;
  private byte[] held = new byte[1 << 10];
  private int size;

  ResponseBody(Response response) {
    this.response = response;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    held = it.unimi.dsi.fastutil.bytes.ByteArrays.grow(held, size + length);
    System.arraycopy(bytes, offset, held, size, length);
    size += length;
    if (size >= HELD_BYTES) {
      send(false);
    }
  }

  /** Ends the response. If the body was left out, no length is claimed for it. */
  void finish(boolean mayBeLeftOut) throws IOException {
    if (mayBeLeftOut && size == 0 && !response.isCommitted()) {
      send(false);
    }
    send(true);
  }

  private void send(boolean last) throws IOException {
    org.eclipse.jetty.io.Content.Sink.write(response, last, ByteBuffer.wrap(held, 0, size));
    size = 0;
  }
}
