package org.rdfgit.internal.imports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rdfgit.Import;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.read.FileNames;

/** Lists the versions in a folder. */
public final class ImportLists {
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");
  private static final int NUMBER_WIDTH = 24;

  private ImportLists() {}

  public static List<Import> each(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Import> imports =
          entries
              .filter(ImportLists::isVersion)
              .sorted(
                  Comparator.comparing(ImportLists::sortKey)
                      .thenComparing(Comparator.naturalOrder()))
              .map(Import::new)
              .toList();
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

  private static boolean isVersion(Path entry) {
    String name = String.valueOf(entry.getFileName());
    return !name.startsWith(".")
        && (Files.isDirectory(entry) || FileNames.isDump(name) || FileNames.isPatch(name));
  }

  /** Pads numbers, so that v2 comes before v10. */
  private static String sortKey(Path entry) {
    String name = String.valueOf(entry.getFileName());
    return NUMBER
        .matcher(FileNames.stem(name))
        .replaceAll(
            digits ->
                "0".repeat(Math.max(0, NUMBER_WIDTH - digits.group().length())) + digits.group());
  }
}
