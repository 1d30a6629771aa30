package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What Git stores in place of a file that is in Git LFS.
 *
 * @param oid the SHA-256 of the content, in hex
 */
record LfsPointer(String oid, long size) {
  /** Every pointer is shorter than this. */
  static final int LIMIT_BYTES = 1024;

  /** One with {@code ext-} lines does not match: its object is not its content. */
  private static final Pattern FORM =
      Pattern.compile(
          "\\s*version https://(?:git-lfs|hawser)\\.github\\.com/spec/v1\\r?\\n"
              + "oid sha256:([0-9a-f]{64})\\r?\\nsize ([0-9]{1,18})\\s*");

  /** Reads the first {@link #LIMIT_BYTES} of a file. */
  static Optional<LfsPointer> parse(byte[] start) {
    return Optional.of(start)
        .filter(bytes -> bytes.length < LIMIT_BYTES)
        .map(bytes -> FORM.matcher(new String(bytes, ISO_8859_1)))
        .filter(Matcher::matches)
        .map(found -> new LfsPointer(found.group(1), Long.parseLong(found.group(2))));
  }

  String toText() {
    return "version https://git-lfs.github.com/spec/v1\noid sha256:"
        + oid
        + "\nsize "
        + size
        + '\n';
  }
}
