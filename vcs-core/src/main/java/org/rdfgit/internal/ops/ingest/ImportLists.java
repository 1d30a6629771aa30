package org.rdfgit.internal.ops.ingest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rdfgit.Import;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.syntax.FileNames;

/** Lists the versions in a folder. */
public final class ImportLists {
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");
  private static final Pattern HALF = Pattern.compile("data-(added|deleted)_(.*)");
  private static final int NUMBER_WIDTH = 24;

  private ImportLists() {}

  public static List<Import> each(Path folder, FolderFilter filter) {
    try {
      List<Path> entries = list(folder, filter);
      Optional<Path> copies =
          entries.stream().filter(entry -> entry.endsWith("alldata.IC.nt")).findFirst();
      Optional<Path> changes =
          entries.stream().filter(entry -> entry.endsWith("alldata.CB.nt")).findFirst();
      if (copies.isPresent() && changes.isPresent()) {
        // BEAR has each history twice: as whole versions, and as the changes after the first.
        entries =
            Stream.concat(
                    list(copies.get(), filter).stream().limit(1),
                    list(changes.get(), filter).stream())
                .toList();
      }
      List<Import> imports = imports(entries);
      if (imports.isEmpty()) {
        throw Errors.badFile(
            folder.toString(), "this folder holds no RDF file, patch or sub-folder");
      }
      return imports;
    } catch (NoSuchFileException | NotDirectoryException e) {
      throw Errors.causedBy(e, Errors.badFile(folder.toString(), "there is no such folder"));
    } catch (IOException e) {
      throw Errors.causedBy(e, Errors.badInput(Errors.describe(e)));
    }
  }

  private static List<Path> list(Path folder, FolderFilter filter) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return filter.apply(
          entries
              .filter(ImportLists::isVersion)
              .map(entry -> Map.entry(sortKey(entry), entry))
              .sorted(Map.Entry.<String, Path>comparingByKey().thenComparing(Map.Entry::getValue))
              .map(Map.Entry::getValue)
              .toList());
    }
  }

  private static List<Import> imports(List<Path> entries) {
    List<Import> imports = new ArrayList<>();
    SortedMap<String, Map<String, Path>> pairs = new TreeMap<>();
    for (Path entry : entries) {
      Matcher half = HALF.matcher(sortKey(entry));
      if (half.matches()) {
        pairs.computeIfAbsent(half.group(2), unused -> new HashMap<>()).put(half.group(1), entry);
      } else {
        imports.add(new Import(entry));
      }
    }
    for (Map<String, Path> pair : pairs.values()) {
      Path added = pair.get("added");
      Path deleted = pair.get("deleted");
      if (added == null || deleted == null) {
        throw Errors.badFile(
            String.valueOf(added == null ? deleted : added),
            "its data-" + (added == null ? "added" : "deleted") + " file is missing",
            "If that half is empty, put an empty file there.");
      }
      imports.add(new Import(added).deleting(deleted));
    }
    return imports;
  }

  private static boolean isVersion(Path entry) {
    String name = String.valueOf(entry.getFileName());
    return !name.startsWith(".")
        && (Files.isDirectory(entry) || FileNames.isDump(name) || FileNames.isPatch(name));
  }

  /** Pads numbers, so that v2 comes before v10. */
  private static String sortKey(Path entry) {
    String name = String.valueOf(entry.getFileName());
    UnaryOperator<String> pad =
        text -> "0".repeat(Math.max(0, NUMBER_WIDTH - text.length())) + text;
    return NUMBER.matcher(FileNames.stem(name)).replaceAll(digits -> pad.apply(digits.group()));
  }
}
