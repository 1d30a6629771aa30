package org.rdfgit.internal.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.jena.riot.RiotException;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.base.Cursor;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.blank.CanonicalForm;
import org.rdfgit.internal.blank.Label;
import org.rdfgit.internal.blank.StructureFinder;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/**
 * A change to make in a file that parses.
 *
 * @param changes net against the file, under the labels that it has when it is read alone
 * @param remaining parses an attempt and returns what is still to change; empty if it is unreadable
 * @param prefixes those that the file should declare if it needs a header
 * @param optional the changes that the file may go without, since their statements were only {@link
 *     Implied} where they come from
 */
public record FileEdit(
    RdfFile file,
    Changeset changes,
    Archive archive,
    Function<Spool, Optional<Changeset>> remaining,
    Prefixes prefixes,
    Predicate<Statement> optional) {
  private static final int MOST_ROUNDS = 4;
  private static final int BYTES_PER_CHANGE = 64;

  /** Runs an editor until nothing differs, since one edit may take other statements with it. */
  public Spool repeat(Function<FileEdit, Spool> editor) {
    Spool bytes = run(editor);
    for (int round = 1; round < MOST_ROUNDS; round++) {
      Changeset rest = remaining.apply(bytes).orElse(null);
      if (rest == null) {
        break;
      } else if (rest.isEmpty()) {
        return bytes;
      }
      RdfFile edited = file.withBytes(bytes);
      bytes = new FileEdit(edited, rest, archive, remaining, prefixes, optional).run(editor);
    }
    throw new UneditableException("editing it gave other statements");
  }

  private Spool run(Function<FileEdit, Spool> editor) {
    if (changes.size() > SourceText.LARGEST / BYTES_PER_CHANGE) {
      throw new UneditableException("the change is too large to make in memory");
    }
    try {
      return editor.apply(this);
    } catch (RdfGitException | RiotException e) {
      if (e instanceof RdfGitException ours) {
        Errors.requireBadFile(ours);
      }
      throw UneditableException.unusualSyntax();
    } catch (StackOverflowError e) {
      throw new UneditableException("it is nested too deeply");
    }
  }

  /** Stores a new text in the file's encoding and compression. */
  public Spool store(String text) {
    return file.text().store(out -> out.accept(text), archive.scratch());
  }

  public Cursor<Statement> added() {
    return changes.added().cursor().map(archive.dictionary()::decode);
  }

  /**
   * Returns the statements to remove, as the file's own scan labels them. A structure is found by
   * its canonical form, since the scan knows no derived labels.
   *
   * @param scanned supplies the file's statements with blank nodes, if they are needed
   */
  public Set<Statement> removed(Consumer<Consumer<Statement>> scanned) {
    Set<Statement> statements = new HashSet<>();
    Map<String, Set<Integer>> twinsByForm = new HashMap<>();
    Cursor<Statement> removed = changes.removed().cursor().map(archive.dictionary()::decode);
    for (Statement statement; (statement = removed.next()) != null; ) {
      if (statement.hasBlank()) {
        Label label = Label.parse(statement.blanks().get(0)).orElseThrow();
        twinsByForm.computeIfAbsent(label.hash(), unused -> new HashSet<>()).add(label.twin());
      } else {
        statements.add(statement);
      }
    }
    if (!twinsByForm.isEmpty()) {
      StructureFinder finder = new StructureFinder(archive.scratch());
      scanned.accept(finder);
      Map<String, Integer> seen = new HashMap<>();
      Cursor<List<Statement>> structures = finder.structures();
      for (List<Statement> structure; (structure = structures.next()) != null; ) {
        String form = new CanonicalForm(structure).hash();
        Set<Integer> twins = twinsByForm.get(form);
        if (twins != null && twins.contains(seen.merge(form, 1, Integer::sum) - 1)) {
          statements.addAll(structure);
        }
      }
    }
    return statements;
  }

  /** Returns a blank node under a label that is free, given the terms that the file has. */
  public static String withFreeLabel(String blank, Set<String> used) {
    boolean taken = used.contains(FragmentParser.labelled(blank.substring(2)));
    return taken ? withFreeLabel(blank + 'x', used) : blank;
  }
}
