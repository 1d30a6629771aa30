package org.rdfgit;

import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One version to bring in. A dump, or a folder of dumps, replaces the dataset. An RDF Patch is
 * applied to it.
 */
public final class Import {
  private final String name;
  private final @Nullable Path file;
  private final @Nullable InputStream stream;
  private final @Nullable URI uri;
  private final CommitDetails details = new CommitDetails();
  private @Nullable String tag;
  private @Nullable String graph;
  private boolean add;
  private boolean parts;
  private @Nullable Path deletions;

  /** Imports a file or a folder. A file without a known extension is recognised by its content. */
  public Import(Path file) {
    this.file = file;
    name = file.toString();
    stream = null;
    uri = null;
  }

  /** Imports a stream, which is read to its end. The name's extension may give its syntax. */
  public Import(String name, InputStream stream) {
    this.name = name;
    this.stream = stream;
    file = null;
    uri = null;
  }

  /**
   * Imports a file or a folder of a Hadoop file system, such as {@code hdfs:///dumps/2019}. Only
   * {@link RdfGit#importOnSpark} can. The URI names one path, and is no pattern. Without a scheme,
   * that path is on Hadoop's default file system.
   */
  public Import(URI uri) {
    this.uri = uri;
    name = (uri.isAbsolute() ? uri.getScheme() + ':' : "") + uri.getSchemeSpecificPart();
    stream = null;
    file = null;
  }

  /** Returns the URI, if this imports one. */
  public Optional<URI> uri() {
    return Optional.ofNullable(uri);
  }

  /**
   * Takes the files of a folder as parts of one dump, in all of which a label stands for the same
   * blank node. By default a label belongs to its file. For one file, it makes no difference.
   */
  public Import parts(boolean value) {
    parts = value;
    return this;
  }

  /** Tells whether the files of a folder share their blank node labels. */
  public boolean parts() {
    return parts;
  }

  /**
   * Returns an import for each RDF file, patch and sub-folder of a folder, in name order, and then
   * one for each pair of {@code data-added_*} and {@code data-deleted_*} files. Beside other
   * entries, it passes over {@code .obo}, {@code .ofn}, {@code .omn} and {@code .owx} files; see
   * {@link RdfGit#importsIn}.
   */
  public static List<Import> each(Path folder) {
    return RdfGitProvider.get().importEach(folder);
  }

  /**
   * Returns an import for each row of a CSV or TSV table with the columns {@code file}, {@code
   * date}, {@code author}, {@code message}, {@code tag} and {@code source}, all optional but the
   * first. Files are relative to the table. The table and its dates may be as a spreadsheet saves
   * them; dates that can be read in two ways are refused.
   */
  public static List<Import> manifest(Path table) {
    return manifest(table, Listener.SILENT);
  }

  /** Like {@link #manifest(Path)}, and warns of the rows and columns that it passes over. */
  public static List<Import> manifest(Path table, Listener listener) {
    return RdfGitProvider.get().importManifest(table, listener);
  }

  /** Returns the file or folder, if this imports one. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Returns the stream, if this imports one. */
  public Optional<InputStream> stream() {
    return Optional.ofNullable(stream);
  }

  /** Returns what the commit records, to be read or set. */
  public CommitDetails details() {
    return details;
  }

  /** Returns what errors call the file or stream. */
  public String name() {
    return name;
  }

  /** Gives the commit a new tag. */
  public Import tag(String value) {
    tag = value;
    return this;
  }

  /** Returns the tag, if it is set. */
  public Optional<String> tag() {
    return Optional.ofNullable(tag);
  }

  /** Puts the statements in one named graph; a dump then replaces that graph alone. */
  public Import into(String graphIri) {
    graph = graphIri;
    return this;
  }

  /** Returns the graph, if it is set. */
  public Optional<String> into() {
    return Optional.ofNullable(graph);
  }

  /** Adds a dump to the dataset instead of replacing it. */
  public Import add(boolean value) {
    add = value;
    return this;
  }

  /** Removes the statements of another dump first, and then adds this one. */
  public Import deleting(Path dump) {
    deletions = dump;
    add = true;
    return this;
  }

  /** Returns the dump whose statements are removed, if it is set. */
  public Optional<Path> deleting() {
    return Optional.ofNullable(deletions);
  }

  /** Tells whether a dump is added. */
  public boolean add() {
    return add;
  }
}
