package org.rdfgit.internal.ops.adopt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;
import org.rdfgit.internal.git.Blob;

/** Finds the file that an {@code owl:imports} means, by the XML catalogs and the ontology IRIs. */
final class ImportGraph {
  private static final Pattern ENTRY = Pattern.compile("<(?:\\w+:)?uri\\s[^>]*>");
  private static final Pattern ATTRIBUTE = Pattern.compile("\\s(name|uri)\\s*=\\s*[\"']([^\"']*)");
  private static final int CATALOG_BYTES = 1 << 20;

  private final ContentReader reader;
  private final Map<String, List<FileHistory>> byCatalog = new HashMap<>();
  private final Map<String, List<FileHistory>> byStem;

  ImportGraph(Map<String, Blob> tree, Map<String, FileHistory> files, ContentReader reader) {
    this.reader = reader;
    byStem =
        files.values().stream().collect(Collectors.groupingBy(file -> PathSigns.stem(file.path)));
    tree.forEach(
        (path, blob) -> {
          if (blob.isRegular()
              && PathSigns.name(path).matches("catalog.*\\.xml")
              && !PathSigns.hasSign(path)) {
            reader
                .start(path, blob, CATALOG_BYTES)
                .ifPresent(bytes -> readCatalog(path, new String(bytes, UTF_8), files));
          }
        });
  }

  /** An XML parser would refuse the catalogs that merges and hands have left malformed. */
  private void readCatalog(String path, String text, Map<String, FileHistory> files) {
    for (MatchResult entry : ENTRY.matcher(text).results().toList()) {
      Map<String, String> attributes = new HashMap<>();
      ATTRIBUTE
          .matcher(entry.group())
          .results()
          .forEach(found -> attributes.put(found.group(1), found.group(2)));
      String target = attributes.getOrDefault("uri", "").replace("%20", " ").replace("\0", "");
      Optional.ofNullable(FilenameUtils.normalize(FilenameUtils.getPath(path) + target, true))
          .map(files::get)
          .ifPresent(
              file ->
                  byCatalog
                      .computeIfAbsent(
                          FileContent.key(attributes.getOrDefault("name", "")),
                          unused -> new ArrayList<>())
                      .add(file));
    }
  }

  /**
   * Returns the files that some files import directly.
   *
   * @param read files whose ontology IRIs are worth reading. Another is read only if it has the
   *     name that an import ends in.
   */
  Set<FileHistory> importedBy(Collection<FileHistory> importers, Collection<FileHistory> read) {
    Map<String, List<FileHistory>> byOntology = new HashMap<>();
    read.forEach(
        file ->
            reader
                .of(file)
                .ontology()
                .ifPresent(
                    iri -> byOntology.computeIfAbsent(iri, unused -> new ArrayList<>()).add(file)));
    Set<FileHistory> imported = new LinkedHashSet<>();
    importers.stream()
        .flatMap(file -> reader.of(file).imports().stream())
        .map(FileContent::key)
        .distinct()
        .forEach(
            iri ->
                imported.addAll(
                    Optional.ofNullable(byOntology.get(iri))
                        .or(() -> Optional.ofNullable(byCatalog.get(iri)))
                        .orElseGet(() -> named(iri))));
    return imported;
  }

  private List<FileHistory> named(String iri) {
    return byStem.getOrDefault(PathSigns.stem(iri + ".owl"), List.of()).stream()
        .filter(file -> reader.of(file).ontology().filter(iri::equals).isPresent())
        .toList();
  }
}
