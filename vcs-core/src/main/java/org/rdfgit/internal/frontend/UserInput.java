package org.rdfgit.internal.frontend;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.rdfgit.Version;
import org.rdfgit.internal.git.Signatures;
import org.rdfgit.internal.sparql.SpecialGraphs;
import org.rdfgit.internal.spill.Scratch;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.Document;
import org.rdfgit.internal.syntax.TermParser;
import org.rdfgit.internal.syntax.TextFiles;
import org.rdfgit.internal.term.Iris;
import org.rdfgit.internal.term.Literal;
import org.rdfgit.internal.term.Nodes;
import org.rdfgit.internal.term.OboIds;
import org.rdfgit.internal.term.Prefixes;

/** Reads what users type or send, as the library itself does. What is wrong is bad input. */
public final class UserInput {
  private UserInput() {}

  /** Reads a date; see {@link Signatures#date}. */
  public static OffsetDateTime date(String text, LocalTime timeOfDay) {
    return Signatures.date(text, timeOfDay);
  }

  /** Tells whether a text is an absolute IRI. */
  public static boolean isIri(String text) {
    return Iris.isAbsolute(text);
  }

  /** Tells whether a term is the subject, predicate or object of a version's statement. */
  public static boolean isUsed(Node term, Version version) {
    return places(term).anyMatch(pattern -> version.find(pattern).stream().findAny().isPresent());
  }

  /** Returns the patterns that have a term as their subject, predicate or object. */
  public static Stream<Quad> places(Node term) {
    return Stream.of(
        Quad.create(Node.ANY, term, Node.ANY, Node.ANY),
        Quad.create(Node.ANY, Node.ANY, term, Node.ANY),
        Quad.create(Node.ANY, Node.ANY, Node.ANY, term));
  }

  /** Tells whether a text has the form of an OBO id, such as {@code PATO:0000001}. */
  public static boolean isOboId(String text) {
    return OboIds.toIri(text).isPresent();
  }

  /** Reads a term as in Turtle, without prefixes. */
  public static Node term(String text) {
    return TermParser.parse(text, Prefixes.NONE);
  }

  /** Reads an absolute IRI, which an error calls by its role. */
  public static Node iri(String text, String role) {
    return NodeFactory.createURI(Iris.requireAbsolute(text, role));
  }

  /** Percent-encodes whatever an IRI cannot hold. */
  public static String escapeIri(String text) {
    return Iris.encodeForbidden(text);
  }

  /** Makes a literal of parts, of which those that it lacks are empty. */
  public static Node literal(String lexical, String language, String direction, String datatype) {
    return Nodes.decode(new Literal(lexical, language, direction, datatype).toTerm());
  }

  /** Tells whether a graph's name stands for a version, a changeset or the provenance. */
  public static boolean isSpecialGraph(Node name) {
    return SpecialGraphs.isSpecial(name);
  }

  public static String text(Path file, String name) {
    return TextFiles.read(file, name);
  }

  public static String text(InputStream in, String name) {
    return TextFiles.read(new Document(name, () -> in));
  }

  /** Reads an untrusted text, which may not grow by decompression. */
  public static String plainText(IOSupplier<InputStream> bytes, String name) {
    return TextFiles.readPlain(new Document(name, bytes));
  }

  /** Takes a stream in, to be read any number of times. A large one goes to a folder's disk. */
  public static IOSupplier<InputStream> spool(InputStream in, Path folder) throws IOException {
    Spool bytes = new Spool(new Scratch(folder, 1 << 20));
    in.transferTo(bytes);
    return bytes::open;
  }
}
