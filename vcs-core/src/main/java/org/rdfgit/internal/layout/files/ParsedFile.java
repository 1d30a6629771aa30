package org.rdfgit.internal.layout.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.RdfGitException;
import org.rdfgit.Syntax;
import org.rdfgit.internal.archive.ParseCache;
import org.rdfgit.internal.git.LfsStore;
import org.rdfgit.internal.layout.DumpLoader;
import org.rdfgit.internal.layout.JsonRows;
import org.rdfgit.internal.layout.Occurrences;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.syntax.RdfReader;

/**
 * What one file holds, with its twins numbered as if it stood alone.
 *
 * @param key names the blob and the settings that it was read with
 * @param structureCounts see {@link DumpLoader#structureCounts}
 * @param occurrences null unless a later version can be parsed by the blocks that differ
 * @param lacksWarnings whether it was parsed so, and a whole parse may have warnings
 * @param contexts for each JSON-LD context that it asked for, the id of the blob; empty for none
 * @param error why it cannot be read; it then holds nothing
 */
record ParsedFile(
    String key,
    QuadSet quads,
    QuadSet structureCounts,
    @Nullable Occurrences occurrences,
    RdfReader.Result result,
    boolean lacksWarnings,
    Map<String, String> contexts,
    @Nullable RdfGitException error) {
  private static final String SYNTAX = "syntax";
  private static final String PREFIX = "prefix";
  private static final String WARNING = "warning";
  private static final String LACKS_WARNINGS = "lacksWarnings";
  private static final String CONTEXT = "context";
  private static final String UNDECLARED = "undeclared";
  private static final String ERROR = "error";

  /** Returns the object of Git LFS for want of which it cannot be read, if that is why. */
  Optional<String> awaited() {
    return Optional.ofNullable(error).flatMap(LfsStore::awaitedBy);
  }

  /** Tells whether another has the same statements, without comparing them. */
  boolean isSameAs(ParsedFile other) {
    return key.equals(other.key)
        && (error == null) == (other.error == null)
        && contexts.equals(other.contexts);
  }

  boolean mayWarn() {
    return lacksWarnings || !result.warnings().isEmpty();
  }

  ParsedFile withoutOccurrences() {
    return new ParsedFile(
        key, quads, structureCounts, null, result, lacksWarnings, contexts, error);
  }

  ParseCache.Entry toEntry(Scratch scratch) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of(SYNTAX, result.syntax().name())));
    result.prefixes().forEach((prefix, namespace) -> rows.add(List.of(PREFIX, prefix, namespace)));
    result.warnings().forEach(warning -> rows.add(List.of(WARNING, warning)));
    result.undeclared().forEach(term -> rows.add(List.of(UNDECLARED, term)));
    contexts.forEach((url, blob) -> rows.add(List.of(CONTEXT, url, blob)));
    if (error != null) {
      rows.add(
          Stream.concat(Stream.of(ERROR), UnreadableFile.errorFields(error).stream()).toList());
    }
    if (lacksWarnings) {
      rows.add(List.of(LACKS_WARNINGS));
    }
    List<QuadSet> sets = new ArrayList<>(List.of(quads, structureCounts));
    if (occurrences != null) {
      sets.addAll(occurrences.toSets(scratch));
    }
    return new ParseCache.Entry(JsonRows.encode(rows), sets);
  }

  static ParsedFile fromEntry(String key, ParseCache.Entry entry) {
    List<List<String>> rows = JsonRows.decode(entry.header());
    Map<String, String> prefixes = new TreeMap<>();
    List<String> warnings = new ArrayList<>();
    Map<String, String> contexts = new TreeMap<>();
    Set<String> undeclared = new TreeSet<>();
    RdfGitException error = null;
    boolean lacksWarnings = false;
    for (List<String> row : rows.subList(1, rows.size())) {
      switch (row.get(0)) {
        case PREFIX -> prefixes.put(row.get(1), row.get(2));
        case WARNING -> warnings.add(row.get(1));
        case LACKS_WARNINGS -> lacksWarnings = true;
        case UNDECLARED -> undeclared.add(row.get(1));
        case CONTEXT -> contexts.put(row.get(1), row.get(2));
        default -> error = UnreadableFile.error(row.subList(1, row.size()));
      }
    }
    Syntax syntax = Syntax.valueOf(rows.get(0).get(1));
    RdfReader.Result result = new RdfReader.Result(syntax, prefixes, warnings, undeclared);
    List<QuadSet> sets = entry.sets();
    Occurrences occurrences =
        sets.size() > 2 ? Occurrences.fromSets(sets.subList(2, sets.size())) : null;
    return new ParsedFile(
        key, sets.get(0), sets.get(1), occurrences, result, lacksWarnings, contexts, error);
  }
}
