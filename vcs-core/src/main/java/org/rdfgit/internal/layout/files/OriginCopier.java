package org.rdfgit.internal.layout.files;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.riot.RiotException;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.archive.Dictionary;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.quads.IdQuad;
import org.rdfgit.internal.quads.QuadSet;
import org.rdfgit.internal.syntax.BlockMerge;
import org.rdfgit.internal.syntax.Draft;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.SyntaxHandler;
import org.rdfgit.internal.syntax.UneditableException;
import org.rdfgit.internal.term.Prefixes;
import org.rdfgit.internal.term.Statement;

/**
 * Brings a file to some statements with the text that the additions have where they come from. What
 * an origin has over itself without them is merged in, as the other side's change is in a merge.
 */
record OriginCopier(
    FileUpdater updater, QuadSet target, Prefixes prefixes, Predicate<Statement> optional) {
  private record Slot(int subject, int predicate) {
    Slot(IdQuad quad) {
      this(quad.s(), quad.p());
    }
  }

  /** Returns the edited file, unless no text could be taken. */
  Optional<Blob> edit(Blob start, Supplier<List<RdfFile>> origins) {
    SyntaxHandler syntax = updater.file(start).syntax();
    if (!syntax.has(SyntaxHandler.Trait.BLOCKS)
        || !lacksAny(start)
        || origins.get().isEmpty()
        || addsSecondValue(start, syntax)) {
      return Optional.empty();
    }
    try {
      Optional<Blob> copied = Optional.empty();
      for (RdfFile origin : origins.get()) {
        Blob own = copied.orElse(start);
        if (origin.syntax().equals(syntax) && lacksAny(own)) {
          Optional<Blob> next = copy(origin, own);
          copied = next.isPresent() ? next : copied;
        }
      }
      return copied.map(blob -> updater.edit(blob, target, prefixes, optional));
    } catch (UneditableException | RiotException | StackOverflowError e) {
      return Optional.empty();
    } catch (RdfGitException e) {
      // The syntax may be unable to hold a step on the way, and yet hold the result.
      if (e.code() != ErrorCode.NOT_EXPRESSIBLE) {
        Errors.requireBadFile(e);
      }
      return Optional.empty();
    }
  }

  private Optional<Blob> copy(RdfFile origin, Blob own) {
    RdfFile file = updater.file(own);
    Blob other = updater.withText(own, BlockMerge.respelled(origin, file));
    Changeset changes = updater.changes(own, target);
    if (!updater.parses(other)
        || changes.added().cursor().filter(updater.parse(other).quads().membership()).next()
            == null) {
      return Optional.empty();
    }
    Stream<Draft> drafts =
        BlockMerge.copies(
            textWithout(other, changes.added()),
            textWithout(own, changes.removed()),
            updater.file(other).text().readAll(),
            file);
    return updater
        .best(drafts, own, target, optional)
        .map(draft -> updater.withText(own, draft.text()));
  }

  private String textWithout(Blob blob, QuadSet unwanted) {
    Archive archive = updater.archive();
    QuadSet rest = updater.parse(blob).quads().minus(unwanted, archive.scratch());
    QuadSet relabelled = Isomorphism.relabelled(archive, rest.cursor());
    return updater.file(updater.edit(blob, relabelled, prefixes, optional)).text().readAll();
  }

  private boolean lacksAny(Blob blob) {
    return updater.lacking(blob, target, optional).findAny().isPresent();
  }

  /** A parser may take a second value where the syntax has one, so the editor has to judge it. */
  private boolean addsSecondValue(Blob blob, SyntaxHandler syntax) {
    Dictionary dictionary = updater.archive().dictionary();
    Set<Slot> slots = new HashSet<>();
    updater
        .changes(blob, target)
        .added()
        .cursor()
        .filter(quad -> syntax.hasOneValue(dictionary.term(quad.p())))
        .forEach(quad -> slots.add(new Slot(quad)));
    Set<Slot> filled = new HashSet<>();
    return !slots.isEmpty()
        && !target.cursor().stream().map(Slot::new).filter(slots::contains).allMatch(filled::add);
  }
}
