package org.rdfgit.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;

/**
 * A document's bytes, decompressed, and its text, decoded.
 *
 * <p>Its streams throw no {@link IOException}, which parsers would report as a syntax error. A
 * failing source throws {@link UncheckedIOException}, and damaged compression is bad input.
 */
public final class DocumentStream implements AutoCloseable {
  private static final int HEAD_BYTES = 1 << 14;
  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)");

  private final String name;
  private final InputStream source;
  private final BufferedInputStream bytes;
  private final byte[] head;
  private final Compression compression;
  private @Nullable FileHead start;

  public DocumentStream(Document document) {
    name = document.name();
    start = document.wholeHead();
    source = Uncheck.get(document.bytes());
    try {
      BufferedInputStream raw = buffered(source, UncheckedIOException::new);
      compression = Compression.ofContent(peek(raw));
      bytes = compression == Compression.NONE ? raw : decompress(raw);
      head = peek(bytes);
    } catch (IOException | RuntimeException e) {
      Uncheck.run(source::close);
      throw e instanceof IOException cause ? damaged(cause) : (RuntimeException) e;
    }
  }

  private BufferedInputStream decompress(InputStream raw) throws IOException {
    BoundedInputStream packed = BoundedInputStream.builder().setInputStream(raw).get();
    InputStream limited =
        new ProxyInputStream(compression.decompress(packed)) {
          private long expanded;

          @Override
          protected void afterRead(int count) {
            expanded += count;
            if (expanded > Limits.FREELY_EXPANDED_BYTES
                && expanded / Limits.EXPANSION > packed.getCount()) {
              String reason = "it decompresses to more than 500 times its size";
              throw Errors.badFile(name, reason, "If that is right, decompress it first.");
            }
          }
        };
    return buffered(limited, this::damaged);
  }

  private RuntimeException damaged(IOException cause) {
    return Errors.causedBy(cause, damaged(name));
  }

  /** Returns the error for a file that cannot be decompressed. */
  public static RdfGitException damaged(String file) {
    return Errors.badFile(
        file, "the compressed data is damaged or cut off", "Download or compress it again.");
  }

  private static byte[] peek(BufferedInputStream in) throws IOException {
    in.mark(HEAD_BYTES);
    byte[] first = in.readNBytes(HEAD_BYTES);
    in.reset();
    return first;
  }

  /** Returns the start of the text, for recognising what it is. */
  public FileHead head() {
    if (start == null) {
      start = FileHead.of(name, SourceText.withoutBom(new String(head, charset())));
    }
    return start;
  }

  public Compression compression() {
    return compression;
  }

  /** Tells whether the first bytes give the encoding, which overrules any declaration. */
  public boolean isMarked() {
    return !charset().equals(UTF_8)
        || new String(head, 0, Math.min(3, head.length), UTF_8).equals("\uFEFF");
  }

  public InputStream bytes() {
    return bytes;
  }

  /** Returns all bytes, unless there are more than some. */
  Optional<byte[]> readAtMost(int most) {
    if (compression == Compression.NONE && source instanceof Document.InMemory whole) {
      return Optional.of(whole.content()).filter(content -> content.length <= most);
    }
    return Uncheck.get(
        () -> {
          // A source in memory knows its size, which spares copies.
          int expected =
              compression == Compression.NONE
                  ? Math.min(most, bytes.available() + source.available())
                  : 0;
          byte[] first = new byte[expected];
          int count = bytes.readNBytes(first, 0, expected);
          byte[] rest = bytes.readNBytes(most - count + 1);
          if (count + rest.length > most) {
            return Optional.empty();
          }
          return Optional.of(
              count == expected && rest.length == 0
                  ? first
                  : ArrayUtils.addAll(Arrays.copyOf(first, count), rest));
        });
  }

  /** Returns the text without a byte-order mark. */
  public StrictReader text() {
    return decode(bytes);
  }

  /** Like {@link #text}, for what a filter leaves of the bytes. */
  StrictReader decode(InputStream filtered) {
    return new StrictReader(name, filtered, charset());
  }

  public boolean isUtf8() {
    return charset().equals(UTF_8);
  }

  /** Like {@link #text}, but follows the encoding that an XML declaration names. */
  public StrictReader declaredText() {
    return new StrictReader(name, bytes, declaredCharset());
  }

  Charset declaredCharset() {
    Matcher declared = XML_ENCODING.matcher(head().raw());
    boolean declares =
        !isMarked() && declared.lookingAt() && Charset.isSupported(declared.group(1));
    return declares ? Charset.forName(declared.group(1)) : charset();
  }

  private Charset charset() {
    if (head.length >= 4
        && (head[0] == 0) != (head[1] == 0)
        && (head[0] == 0) == (head[2] == 0)
        && (head[1] == 0) == (head[3] == 0)) {
      // ASCII in UTF-16, without a mark.
      return head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    int mark = head.length < 2 ? 0 : (head[0] & 0xff) << 8 | (head[1] & 0xff);
    return switch (mark) {
      case 0xfeff -> StandardCharsets.UTF_16BE;
      case 0xfffe -> StandardCharsets.UTF_16LE;
      default -> UTF_8;
    };
  }

  @Override
  public void close() {
    Uncheck.run(source::close);
  }

  private static BufferedInputStream buffered(
      InputStream in, Function<IOException, RuntimeException> failure) {
    InputStream unchecked =
        new ProxyInputStream(in) {
          @Override
          protected void handleIOException(IOException e) {
            throw failure.apply(e);
          }

          /** A pipe may fail to answer this. */
          @Override
          public int available() {
            return 0;
          }
        };
    return new BufferedInputStream(unchecked, 4 * HEAD_BYTES);
  }
}
