package org.rdfgit.internal.server.http;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.FutureCallback;
import org.jspecify.annotations.Nullable;

/**
 * Streams a response. Its start is held back, whatever a writer flushes or closes, so that a
 * failure there still gets its status.
 */
final class ResponseBody extends OutputStream {
  private static final int HELD_BYTES = 1 << 16;

  /** What a write has at least, so that an answer which is ready in time is not cut. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Response response;
  private byte[] held = new byte[1 << 10];
  private int size;
  private @Nullable Deadline deadline;

  ResponseBody(Response response) {
    this.response = response;
  }

  void limit(Deadline end) {
    deadline = end;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (deadline != null && (response.isCommitted() || size + length >= HELD_BYTES)) {
      deadline.check();
    }
    held = it.unimi.dsi.fastutil.bytes.ByteArrays.grow(held, size + length);
    System.arraycopy(bytes, offset, held, size, length);
    size += length;
    if (size >= HELD_BYTES) {
      HttpVersion version = response.getRequest().getConnectionMetaData().getHttpVersion();
      if (!response.isCommitted() && version == HttpVersion.HTTP_1_1) {
        // Under "Connection: close", which nginx sends, Jetty would end the body by closing, and
        // an answer that is cut would look whole.
        response.getHeaders().put(HttpHeader.TRANSFER_ENCODING, "chunked");
      }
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
    FutureCallback sent = new FutureCallback();
    response.write(last, ByteBuffer.wrap(held, 0, size), sent);
    try {
      long left = deadline == null ? Long.MAX_VALUE : Math.max(deadline.nanosLeft(), GRACE_NANOS);
      sent.get(left, TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      response.getRequest().getConnectionMetaData().getConnection().getEndPoint().close(e);
      throw Deadline.passed();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    } catch (ExecutionException e) {
      throw new IOException(e);
    }
    size = 0;
  }
}
