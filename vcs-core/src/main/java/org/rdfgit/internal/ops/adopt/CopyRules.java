package org.rdfgit.internal.ops.adopt;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rdfgit.internal.syntax.FileNames;

/** Of files that hold the same ontology or the same statements, keeps the one that people edit. */
final class CopyRules {
  /** The share of a file's statements that another must have to count as holding it. */
  static final double HELD = 0.7;

  /** The share that confirms what the names or the ontology IRIs of two files suggest. */
  static final double RELATED = 0.3;

  /** Below this many statements, two files may share none and still be versions of each other. */
  private static final int FEW_STATEMENTS = 10;

  /** Of how many statements at least one is compared, unless a file is mostly blank nodes. */
  private static final int MOST_STATEMENTS_A_HASH = 8;

  /** A statement that stands in more files than this tells nothing. */
  private static final int MOST_HOLDERS = 30;

  /** A lead in {@link Likelihood} that decides little. */
  private static final double CLOSE = 0.5;

  private final Candidates candidates;
  private final ContentReader reader;
  private final Likelihood likelihood;
  private Optional<String> note = Optional.empty();
  private Optional<String> doubt = Optional.empty();

  CopyRules(Candidates candidates, ContentReader reader, Likelihood likelihood) {
    this.candidates = candidates;
    this.reader = reader;
    this.likelihood = likelihood;
  }

  /** Tells of the first file that had to stay beside its copy, and of the first close choice. */
  Stream<String> notes() {
    return Stream.concat(note.stream(), doubt.stream());
  }

  /** Keeps one of the files that differ in their extension alone. It reads few of them. */
  void leaveOtherSyntaxes() {
    keepOne(
        file -> Optional.of(FileNames.stem(file.path)),
        (a, b) -> changeTogether(a, b) || !differ(a, b));
  }

  private static boolean changeTogether(FileHistory a, FileHistory b) {
    return a.revisions.stream()
        .anyMatch(
            own ->
                own.position() > 0
                    && b.revisions.stream().anyMatch(other -> other.position() == own.position()));
  }

  /** Tells whether two files were read, and are plainly about different things. */
  private boolean differ(FileHistory a, FileHistory b) {
    return !reader.of(a).hasSameOntology(reader.of(b)) && shareLittle(reader.of(a), reader.of(b));
  }

  static boolean shareLittle(FileContent a, FileContent b) {
    return a.overlap(b).orElse(1) < RELATED
        && (a.hasOtherOntology(b)
            || Math.min(a.hashes().size(), b.hashes().size()) >= FEW_STATEMENTS);
  }

  void leaveCopies() {
    leaveUnions();
    keepOne(
        file -> Optional.of(file.last().id().name()).filter(id -> reader.of(file).size() > 0),
        (a, b) -> true);
    keepOne(file -> Optional.of(file.subject), this::areVersions);
    keepOne(file -> reader.of(file).ontology(), this::areCopiesUnderOneHeader);
    heldFiles().forEach((whole, parts) -> parts.forEach(part -> keepOneOf(whole, part)));
  }

  /** Modules and translations may repeat one header. People edit those side by side. */
  private boolean areCopiesUnderOneHeader(FileHistory a, FileHistory b) {
    OptionalDouble overlap = reader.of(a).overlap(reader.of(b));
    if (overlap.isPresent()) {
      return overlap.getAsDouble() >= RELATED;
    }
    return (isUnread(a) || isUnread(b) || hasNoTerms(a, b))
        && !(a.isEditedWithout(b) && b.isEditedWithout(a));
  }

  private boolean isUnread(FileHistory file) {
    return reader.of(file).state() != FileContent.State.WHOLE;
  }

  private boolean hasNoTerms(FileHistory a, FileHistory b) {
    return Stream.of(a, b)
        .map(reader::of)
        .allMatch(content -> content.hashes().isEmpty() && content.size() < FEW_STATEMENTS);
  }

  /** Tells whether two files of one name, but for version and form, hold one ontology. */
  private boolean areVersions(FileHistory a, FileHistory b) {
    FileContent first = reader.of(a);
    FileContent second = reader.of(b);
    boolean areEditions = Likelihood.areEditions(a, b);
    if (areEditions
        && PathSigns.folder(a.path).equals(PathSigns.folder(b.path))
        && Stream.of(a, b)
            .allMatch(file -> PathSigns.hasVersion(FileNames.stem(PathSigns.name(file.path))))) {
      return true;
    }
    if (first.hasSameOntology(second)) {
      return !areEditions || first.overlap(second).orElse(1) >= RELATED;
    }
    if (first.hasOtherOntology(second)
        && (isNumbered(first, second) || isNumbered(second, first))
        && (areEditions || first.overlap(second).orElse(1) >= RELATED)) {
      return true;
    }
    OptionalDouble overlap = first.overlap(second);
    if (overlap.isPresent()) {
      return overlap.getAsDouble() >= (first.hasOtherOntology(second) ? HELD : RELATED);
    }
    boolean hasOneName = PathSigns.stem(a.path).equals(PathSigns.stem(b.path));
    boolean hadOneContent = !Collections.disjoint(a.contents().keySet(), b.contents().keySet());
    return !first.hasOtherOntology(second)
        && (hadOneContent
            || (hasOneName
                && (isUnread(a) || isUnread(b))
                && Stream.of(first, second).anyMatch(content -> content.ontology().isPresent())));
  }

  /** Tells whether an ontology's IRI is another's with a number in it. */
  private static boolean isNumbered(FileContent edition, FileContent plain) {
    String iri = plain.ontology().orElseThrow();
    return edition.ontology().orElseThrow().matches(Pattern.quote(iri) + "[/_-]?v?[\\d.-]+");
  }

  /** Within each group, leaves out the files that are like a likelier one. */
  private void keepOne(
      Function<FileHistory, Optional<String>> key, BiPredicate<FileHistory, FileHistory> alike) {
    for (List<FileHistory> group : candidates.groups(key)) {
      List<FileHistory> kept = new ArrayList<>();
      for (FileHistory file : group) {
        List<FileHistory> same =
            Stream.concat(
                    kept.stream().limit(MOST_HOLDERS).filter(other -> alike.test(other, file)),
                    Stream.of(file))
                .toList();
        FileHistory best = likelihood.best(same);
        kept.removeAll(same);
        kept.add(0, best);
        same.stream().filter(other -> !other.equals(best)).forEach(other -> leave(other, best));
      }
    }
  }

  private void keepOneOf(FileHistory whole, FileHistory part) {
    if (candidates.contains(whole) && candidates.contains(part)) {
      boolean isSmall =
          reader.of(part).hashes().size() < reader.of(whole).hashes().size() * RELATED;
      if (likelihood.lead(part, whole) <= 0 || (isSmall && !part.isEditedByHand())) {
        leave(part, whole);
      } else if (!isSmall) {
        leave(whole, part);
      } else if (note.isEmpty()) {
        note =
            Optional.of(
                whole.path
                    + " repeats "
                    + part.path
                    + ", but holds much that no other file does. Both are taken, so a removal shows only once it is in both.");
      }
    }
  }

  private void leave(FileHistory copy, FileHistory source) {
    if (doubt.isEmpty()
        && !copy.last().id().equals(source.last().id())
        && likelihood.lead(source, copy) < CLOSE) {
      doubt =
          Optional.of(
              "Little tells "
                  + source.path
                  + " from "
                  + copy.path
                  + ". If people edit the second, name it.");
    }
    boolean isConverted =
        PathSigns.stem(copy.path).equals(PathSigns.stem(source.path))
            && !FileNames.extension(copy.path).equals(FileNames.extension(source.path));
    candidates.leave(
        copy,
        isConverted
            ? Reason.OTHER_SYNTAX
            : Likelihood.areEditions(copy, source) ? Reason.EDITION : Reason.COPY);
  }

  /**
   * A file that holds several smaller ones was built from them, unless people edit it and not them.
   */
  private void leaveUnions() {
    heldFiles()
        .forEach(
            (whole, held) -> {
              int size = reader.of(whole).hashes().size();
              List<FileHistory> parts =
                  held.stream().filter(part -> reader.of(part).hashes().size() < size).toList();
              LongSet covered = new LongOpenHashSet();
              parts.forEach(part -> covered.addAll(reader.of(part).hashes()));
              int largest =
                  parts.stream().mapToInt(part -> reader.of(part).hashes().size()).max().orElse(0);
              long edits = parts.stream().mapToLong(FileHistory::changesAlone).sum();
              int split = parts.stream().mapToInt(FileHistory::created).max().orElse(0);
              long since =
                  whole.changes().stream()
                      .filter(change -> change.alone() && change.position() > split)
                      .count();
              boolean isEdited =
                  whole.isEditFile
                      || since > 1 + 10 * edits
                      || (whole.changesAlone() > 1
                          && parts.stream().allMatch(part -> part.changesWithout(whole).isEmpty()));
              // Earlier versions of one file add little to the largest of them.
              if (covered.size() > largest * 1.1 && covered.size() >= size / 2 && !isEdited) {
                candidates.leave(whole, Reason.UNION);
              }
            });
  }

  /** Returns for each file those whose statements it nearly all has. */
  private Map<FileHistory, List<FileHistory>> heldFiles() {
    Long2ObjectMap<List<FileHistory>> holders = new Long2ObjectOpenHashMap<>();
    for (FileHistory file : candidates.files()) {
      reader
          .of(file)
          .hashes()
          .forEach(
              (long hash) -> holders.computeIfAbsent(hash, unused -> new ArrayList<>(1)).add(file));
    }
    Map<FileHistory, List<FileHistory>> held = new LinkedHashMap<>();
    for (FileHistory part : candidates.files()) {
      FileContent content = reader.of(part);
      if ((long) content.hashes().size() * MOST_STATEMENTS_A_HASH < content.size()) {
        continue;
      }
      Map<FileHistory, Integer> shared = new LinkedHashMap<>();
      content
          .hashes()
          .longStream()
          .mapToObj(holders::get)
          .filter(files -> files.size() <= MOST_HOLDERS)
          .flatMap(List::stream)
          .filter(file -> !file.equals(part))
          .forEach(file -> shared.merge(file, 1, Integer::sum));
      shared.forEach(
          (whole, count) -> {
            if (count >= content.hashes().size() * HELD) {
              held.computeIfAbsent(whole, unused -> new ArrayList<>()).add(part);
            }
          });
    }
    return held;
  }
}
