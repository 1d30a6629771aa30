package org.rdfgit.internal.ops.adopt;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rdfgit.internal.syntax.FileNames;

/**
 * Tells the files that people edit from the other RDF files of a tree. The cheap signs go first.
 */
final class SourceGuess {
  /** What a file is left out for that may be a module all the same. */
  private static final Set<Reason> DOUBTFUL =
      EnumSet.of(Reason.TEST, Reason.TOOLING, Reason.DRAFT, Reason.DOCUMENTATION, Reason.RETIRED);

  /** A file that was only put here may have been mended or updated, but less often than this. */
  private static final int FEW_CHANGES = 3;

  private final Candidates candidates;
  private final ContentReader reader;
  private final BuildFiles build;
  private final ImportGraph imports;
  private final CopyRules copies;

  SourceGuess(
      List<FileHistory> files,
      PathRules paths,
      EditFileRules editFiles,
      BuildFiles build,
      ImportGraph imports,
      ContentReader reader) {
    this.reader = reader;
    this.build = build;
    this.imports = imports;
    candidates = new Candidates(files);
    copies = new CopyRules(candidates, reader, new Likelihood(files, reader, build));

    paths.apply(candidates, reader);
    editFiles.apply(candidates, imports);
    candidates.leaveIf(this::isBuilt, Reason.GENERATED);
    copies.leaveOtherSyntaxes();
    reader.readAll(candidates.files());
    restoreModules();
    candidates.leaveIf(
        file ->
            reader.of(file).state() == FileContent.State.UNREADABLE
                && file.changes().size() < FEW_CHANGES
                && !file.isEditFile,
        Reason.UNREADABLE);
    candidates.leaveIf(this::isContext, Reason.TOOLING);
    leaveImports();
    copies.leaveCopies();
  }

  private boolean isBuilt(FileHistory file) {
    return !file.isEditFile
        && !build.writesFromTables(file.path)
        && (build.writesFromRdf(file.path) || (build.writes(file.path) && !file.isEditedByHand()));
  }

  private boolean isContext(FileHistory file) {
    FileContent content = reader.of(file);
    return FileNames.extension(file.path).equals("jsonld")
        && content.state() == FileContent.State.WHOLE
        && content.size() == 0;
  }

  /** Takes back a file of the project that a source imports, whatever its path says. */
  private void restoreModules() {
    Set<String> owners = owners(candidates.files());
    for (FileHistory file : imports.importedBy(candidates.files(), candidates.files())) {
      if (candidates
              .reason(file)
              .filter(
                  reason ->
                      DOUBTFUL.contains(reason)
                          || (file.isEditedByHand()
                              && (reason == Reason.EXAMPLE
                                  || (reason == Reason.GENERATED && PathSigns.hasSign(file.path)))))
              .isPresent()
          && reader.of(file).owner().filter(owners::contains).isPresent()) {
        candidates.restore(file);
      }
    }
  }

  /** Leaves out the ontologies of others that are kept beside the sources. */
  private void leaveImports() {
    List<FileHistory> files = candidates.files();
    Set<FileHistory> imported = imports.importedBy(files, files);
    List<FileHistory> edited =
        files.stream().filter(file -> file.changes().size() >= FEW_CHANGES).toList();
    Set<String> own = owners(edited);
    boolean isKnown = !own.isEmpty();
    own.addAll(
        owners(
            files.stream()
                .filter(file -> !imported.contains(file) && (!isKnown || !file.changes().isEmpty()))
                .toList()));
    files.stream()
        .flatMap(file -> reader.of(file).owner().stream())
        .collect(Collectors.groupingBy(owner -> owner, Collectors.counting()))
        .forEach(
            (owner, count) -> {
              if (count * 2 > files.size()) {
                own.add(owner);
              }
            });
    candidates.leaveIf(
        file -> reader.of(file).owner().filter(owner -> !own.contains(owner)).isPresent(),
        Reason.IMPORT);
  }

  private Set<String> owners(List<FileHistory> files) {
    return files.stream()
        .flatMap(file -> reader.of(file).owner().stream())
        .collect(Collectors.toCollection(HashSet::new));
  }

  Optional<Reason> reason(FileHistory file) {
    return candidates.reason(file);
  }

  /** Returns what is doubtful about the result, in sentences. */
  List<String> notes() {
    return Stream.concat(generation().stream(), copies.notes()).toList();
  }

  /** Says so if the sources are themselves generated. */
  private Optional<String> generation() {
    List<FileHistory> sources = candidates.files();
    long fromTables =
        sources.stream()
            .filter(
                file ->
                    build.writesFromTables(file.path)
                        || (build.hasTableFor(file.path) && file.changesAlone() == 0))
            .count();
    boolean isConverted =
        candidates.countLeft(Reason.OTHER_SYNTAX) >= sources.size()
            && sources.stream().allMatch(file -> file.changesAlone() == 0);
    if (sources.stream().anyMatch(file -> file.isEditFile)) {
      return Optional.empty();
    }
    if (!build.tables().isEmpty() && (fromTables * 2 > sources.size() || isConverted)) {
      String table =
          build.tables().stream()
              .filter(
                  path ->
                      sources.stream()
                          .anyMatch(file -> PathSigns.stem(file.path).equals(PathSigns.stem(path))))
              .findFirst()
              .orElse(build.tables().get(0));
      return Optional.of(
          "The vocabulary seems to be generated from tables or models, such as "
              + table
              + ". One syntax of the result is taken.");
    }
    return Optional.of(
            "No file is ever changed alone, so the vocabulary may be generated. One syntax of it is taken.")
        .filter(unused -> isConverted && sources.size() > 1);
  }
}
