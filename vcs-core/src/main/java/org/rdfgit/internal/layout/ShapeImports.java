package org.rdfgit.internal.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.base.Lazy;
import org.rdfgit.internal.git.Blob;
import org.rdfgit.internal.git.LfsStore;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.RdfReader;
import org.rdfgit.internal.term.Statement;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;

/**
 * Follows the {@code owl:imports} of shapes to the files of a tree, by ontology IRI, version IRI or
 * the file's own address. Nothing is fetched.
 */
public final class ShapeImports {
  private static final String ONTOLOGY = Terms.iri(Vocabulary.OWL_NS + "Ontology");
  private static final String VERSION = Terms.iri(Vocabulary.OWL_NS + "versionIRI");
  private static final String IMPORTS = Terms.iri(Vocabulary.OWL_NS + "imports");

  /** Vocabularies that shapes import as a matter of form, and that hold no shapes. */
  private static final Pattern STANDARD =
      Pattern.compile(
          "https?://(?:www\\.w3\\.org/(?:ns/shacl|1999/02/22-rdf-syntax-ns|2000/01/rdf-schema"
              + "|2001/XMLSchema|2002/07/owl|2004/02/skos/core)|purl\\.org/dc/(?:terms|elements/1\\.1))");

  /** How far the search for an ontology reads past its declaration, for its version IRI. */
  private static final int HEADER_STATEMENTS = 2_000;

  /**
   * An import that was not followed.
   *
   * @param candidates the files that are that ontology: none, or several
   */
  public record Missing(String iri, List<String> candidates) {}

  /** Ends the reading of a file early. */
  private static final class HeaderRead extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final DatasetTree source;
  private final SortedMap<String, Blob> files;
  private final Set<String> names = new HashSet<>();
  private final Deque<String> wanted = new ArrayDeque<>();
  private final List<Missing> missing = new ArrayList<>();
  private final Supplier<Map<String, SortedMap<String, Blob>>> byName = Lazy.of(this::index);

  /** Finds what some files import, and the files of some further ontologies. */
  public ShapeImports(DatasetTree source, Map<String, Blob> named, Collection<String> ontologies) {
    this.source = source;
    files = new TreeMap<>(named);
    wanted.addAll(ontologies);
    named.forEach(this::add);
    Set<String> seen = new HashSet<>();
    while (!wanted.isEmpty()) {
      String iri = wanted.remove();
      String key = key(iri);
      if (names.contains(key) || STANDARD.matcher(key).matches() || !seen.add(iri)) {
        continue;
      }
      SortedMap<String, Blob> found =
          new TreeMap<>(byName.get().getOrDefault(key, new TreeMap<>()));
      // An ontology's source wins over its copies, which are outside the dataset.
      if (found.keySet().stream().anyMatch(source.settings()::includes)) {
        found.keySet().removeIf(path -> !source.settings().includes(path));
      }
      if (found.values().stream().map(Blob::id).distinct().count() == 1) {
        Blob file = found.values().iterator().next();
        if (files.putIfAbsent(found.firstKey(), file) == null) {
          add(found.firstKey(), file);
        }
      } else {
        missing.add(new Missing(iri, List.copyOf(found.keySet())));
      }
    }
  }

  /** Returns the named files and the imported ones. */
  public SortedMap<String, Blob> files() {
    return files;
  }

  public List<Missing> missing() {
    return missing;
  }

  /** People write an ontology's IRI both with and without the last character of its namespace. */
  private static String key(String iri) {
    return iri.replaceFirst("[#/]$", "");
  }

  private static Optional<String> nameIn(Statement statement) {
    boolean declares =
        statement.predicate().equals(Vocabulary.TYPE) && statement.object().equals(ONTOLOGY);
    return Optional.of(declares ? statement.subject() : statement.object())
        .filter(term -> (declares || statement.predicate().equals(VERSION)) && Terms.isIri(term))
        .map(term -> key(Terms.iriOf(term)));
  }

  /** Reads as much of a file as parses. Whoever loads its shapes reports the rest. */
  private void read(String path, Blob file, Consumer<Statement> sink) {
    try {
      Document document = new Document(path, file.content(path));
      RdfReader.read(document, source.settings().baseOf(path), source.contexts(), 0, sink);
    } catch (RdfGitException e) {
      if (LfsStore.awaitedBy(e).isEmpty()) {
        Errors.requireBadFile(e);
      }
    }
  }

  private void add(String path, Blob file) {
    names.add(source.settings().baseOf(path));
    read(
        path,
        file,
        statement -> {
          nameIn(statement).ifPresent(names::add);
          if (statement.predicate().equals(IMPORTS) && Terms.isIri(statement.object())) {
            wanted.add(Terms.iriOf(statement.object()));
          }
        });
  }

  private Map<String, SortedMap<String, Blob>> index() {
    Map<String, SortedMap<String, Blob>> index = new HashMap<>();
    source
        .tree()
        .files("")
        .forEach(
            (path, file) -> {
              if (file.isRegular() && source.settings().files().isRdf(path)) {
                for (String name : namesOf(path, file)) {
                  index.computeIfAbsent(name, unused -> new TreeMap<>()).put(path, file);
                }
              }
            });
    return index;
  }

  /** Reads a file until a while after it has declared its ontology. */
  private Set<String> namesOf(String path, Blob file) {
    Set<String> found = new HashSet<>();
    int[] since = {0};
    try {
      read(
          path,
          file,
          statement -> {
            nameIn(statement).ifPresent(found::add);
            if (!found.isEmpty() && ++since[0] > HEADER_STATEMENTS) {
              throw new HeaderRead();
            }
          });
    } catch (HeaderRead enough) {
      // The rest is read if the file is imported.
    }
    found.add(source.settings().baseOf(path));
    return found;
  }
}
