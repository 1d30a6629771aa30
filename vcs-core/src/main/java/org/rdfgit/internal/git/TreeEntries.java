package org.rdfgit.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.base.Errors;

/** Reads and rewrites single tree objects, so that a commit costs the folders that it touches. */
final class TreeEntries {
  /** An entry. Its name stays bytes, since one that is not UTF-8 must survive a rewrite. */
  record Item(byte[] name, FileMode mode, ObjectId id) {
    boolean isFolder() {
      return FileMode.TREE.equals(mode.getBits());
    }

    String sortName() {
      return new String(key(name, isFolder()), UTF_8);
    }
  }

  private TreeEntries() {}

  /** Git sorts a folder as if its name ended in a slash. */
  private static byte[] key(byte[] name, boolean folder) {
    byte[] key = Arrays.copyOf(name, name.length + (folder ? 1 : 0));
    if (folder) {
      key[name.length] = '/';
    }
    return key;
  }

  static NavigableMap<byte[], Item> read(ObjectReader reader, @Nullable ObjectId tree)
      throws IOException {
    NavigableMap<byte[], Item> items = new TreeMap<>(Arrays::compareUnsigned);
    if (tree != null) {
      for (CanonicalTreeParser at = new CanonicalTreeParser(null, reader, tree);
          !at.eof();
          at.next(1)) {
        byte[] name = new byte[at.getNameLength()];
        at.getName(name, 0);
        put(items, new Item(name, at.getEntryFileMode(), at.getEntryObjectId()));
      }
    }
    return items;
  }

  private static void put(Map<byte[], Item> items, Item item) {
    items.put(key(item.name(), item.isFolder()), item);
  }

  /** Writes a tree with edits whose paths are relative to it; nothing if it ends up empty. */
  static Optional<ObjectId> write(
      ObjectReader reader,
      ObjectInserter inserter,
      @Nullable ObjectId base,
      Map<String, Optional<Blob>> edits)
      throws IOException {
    NavigableMap<byte[], Item> items = read(reader, base);
    Map<String, Map<String, Optional<Blob>>> folders = new TreeMap<>();
    edits.forEach(
        (path, edit) -> {
          int slash = path.indexOf('/');
          if (slash >= 0) {
            folders
                .computeIfAbsent(path.substring(0, slash), unused -> new TreeMap<>())
                .put(path.substring(slash + 1), edit);
          } else {
            byte[] name = path.getBytes(UTF_8);
            items.remove(name);
            edit.ifPresent(blob -> put(items, new Item(name, blob.mode(), blob.id())));
          }
        });
    for (Map.Entry<String, Map<String, Optional<Blob>>> folder : folders.entrySet()) {
      byte[] name = folder.getKey().getBytes(UTF_8);
      Item old = items.remove(key(name, true));
      write(reader, inserter, old == null ? null : old.id(), folder.getValue())
          .ifPresent(id -> put(items, new Item(name, FileMode.TREE, id)));
    }
    TreeFormatter formatter = new TreeFormatter();
    for (Item item : items.values()) {
      if (item.isFolder() && items.containsKey(item.name())) {
        throw Errors.badInput(
            "'" + new String(item.name(), UTF_8) + "' would be both a file and a folder");
      }
      formatter.append(item.name(), item.mode(), item.id());
    }
    return items.isEmpty() ? Optional.empty() : Optional.of(inserter.insert(formatter));
  }
}
