package org.rdfgit.internal.syntax;

import org.rdfgit.RdfGitException;
import org.rdfgit.Syntax;
import org.rdfgit.internal.archive.Archive;
import org.rdfgit.internal.layout.UnreadableFile;
import org.rdfgit.internal.quads.Changeset;
import org.rdfgit.internal.spill.Spool;

/** Makes the changes of a changeset in a file's text, and leaves the rest of it as it is. */
public final class Editor {
  /** A scanned file takes about a dozen times its size on the heap, and merging scans three. */
  public static final int LARGEST_TEXT =
      (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 40);

  private static final int BYTES_PER_CHANGE = 64;

  private Editor() {}

  /**
   * Edits a file that parses. Where one edit took other statements with it, the result lacks them,
   * so the caller must read it and go on until nothing differs.
   *
   * @param changes net against the file, under the labels that it has when it is read alone
   * @throws UneditableException if the file must be written afresh
   */
  public static Spool edit(SourceText file, Source source, Changeset changes, Archive archive) {
    if (changes.size() > LARGEST_TEXT / BYTES_PER_CHANGE) {
      throw new UneditableException("the change is too large to make in memory");
    }
    if (source.syntax() == Syntax.RDFXML) {
      changes.added().cursor().map(archive.dictionary()::decode).forEach(RdfXmlWriter::check);
    }
    try {
      if (source.isLineBased()) {
        return file.store(new LineEditor(file, source, changes, archive)::write, archive.scratch());
      }
      String text =
          file.read(LARGEST_TEXT)
              .orElseThrow(() -> new UneditableException("it is too large to edit in memory"));
      String edited = new MarkupEditor(SourceMap.scan(text, source), changes, archive).run();
      return file.store(out -> out.accept(edited), archive.scratch());
    } catch (RdfGitException | org.apache.jena.riot.RiotException e) {
      if (e instanceof RdfGitException ours) {
        UnreadableFile.requireBadFile(ours);
      }
      throw new UneditableException("its syntax is unusual");
    } catch (StackOverflowError e) {
      throw new UneditableException("it is nested too deeply");
    }
  }
}
