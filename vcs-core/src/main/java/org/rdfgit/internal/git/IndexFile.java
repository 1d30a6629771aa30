package org.rdfgit.internal.git;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.rdfgit.internal.git.setup.GitStep;

/**
 * Reads what the file of an index uses, to tell whether JGit would keep all of it. See
 * gitformat-index(5).
 */
final class IndexFile {
  private static final int STAT_BYTES = 60;
  private static final int MODE_OFFSET = 24;
  private static final int HASH_BYTES = Constants.OBJECT_ID_LENGTH;

  private IndexFile() {}

  /**
   * Returns facts for {@link GitStep#WORK_TREE}. What is damaged is left to whoever reads the file.
   */
  static Map<String, String> facts(Path file) throws IOException {
    Map<String, String> facts = new TreeMap<>();
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
      int version = bytes.position(4).getInt();
      for (int left = bytes.getInt(); left > 0; left--) {
        skipEntry(bytes, version, facts);
      }
      while (bytes.remaining() > HASH_BYTES) {
        byte[] signature = new byte[4];
        int size = bytes.get(signature).getInt();
        facts.put(
            "index.extension." + new String(signature, StandardCharsets.ISO_8859_1), "present");
        bytes.position(bytes.position() + Math.max(0, size));
      }
    } catch (NoSuchFileException
        | BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException e) {
      return Map.of();
    }
    return facts;
  }

  private static void skipEntry(ByteBuffer bytes, int version, Map<String, String> facts) {
    int start = bytes.position();
    if (FileMode.GITLINK.equals(bytes.getInt(start + MODE_OFFSET))) {
      facts.put("index.entry", "submodule");
    }
    int flags = bytes.position(start + STAT_BYTES).getShort();
    int extended = (flags & 0x4000) == 0 ? 0 : bytes.getShort();
    if ((flags & 0x8000) != 0 || extended != 0) {
      facts.put(
          "index.flag",
          extended == 0
              ? "assume-unchanged"
              : (extended & 0x4000) != 0 ? "skip-worktree" : "intent-to-add");
    }
    for (boolean more = version >= 4; more; ) {
      more = bytes.get() < 0;
    }
    for (boolean more = true; more; ) {
      more = bytes.get() != 0;
    }
    if (version < 4) {
      bytes.position(start + ((bytes.position() - start + 7) & ~7));
    }
  }
}
