package org.rdfgit.internal.syntax.manchester;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.rdfgit.internal.syntax.owl.EntityKinds;
import org.rdfgit.internal.syntax.owl.IriNames;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.rdfgit.internal.term.Terms;
import org.rdfgit.internal.term.Vocabulary;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.vocab.Namespaces;
import org.semanticweb.owlapi.vocab.OWL2Datatype;

/**
 * What the names of a file stand for: their IRIs, and the kinds that frames here or other files
 * give them.
 */
final class EntityNames {
  static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?[fF]?|[+-]?INF[fF]");
  static final Set<String> QUANTIFIERS =
      Set.of("some", "only", "onlysome", "value", "min", "max", "exactly", "self");

  private static final Set<String> OTHER_WORDS =
      Set.of("and", "or", "not", "that", "inverse", "inv", "o", "true", "false", "-");
  private static final Map<String, String> SHORT_NAMES =
      Map.of(
          "Thing",
          Vocabulary.OWL_NS,
          "Nothing",
          Vocabulary.OWL_NS,
          "integer",
          Vocabulary.XSD_NS,
          "decimal",
          Vocabulary.XSD_NS,
          "float",
          Vocabulary.XSD_NS,
          "string",
          Vocabulary.XSD_NS);

  private final OntologyText file;
  private final EntityKinds declared;
  private final Set<String> framed = new HashSet<>();

  /** Where each name is first used that no file declares. */
  final Map<IRI, Token> unknown = new LinkedHashMap<>();

  EntityNames(OntologyText file, List<Frame> frames) {
    this.file = file;
    declared = new EntityKinds(file.source.contexts());
    List<Frame> named =
        frames.stream()
            .filter(frame -> Frame.ENTITIES.contains(frame.keyword()) && frame.name().size() == 1)
            .toList();
    named.forEach(frame -> framed.add(frame.name().get(0).text()));
    named.stream()
        .filter(frame -> isName(frame.name().get(0)))
        .forEach(frame -> declared.add(iri(frame.name().get(0)), Frame.kind(frame.keyword())));
  }

  /** Tells whether a word means something of its own when it stands without a prefix. */
  static boolean isReserved(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return QUANTIFIERS.contains(lower)
        || OTHER_WORDS.contains(lower)
        || NUMBER.matcher(word).matches();
  }

  boolean isName(Token token) {
    String text = token.text();
    if (token.isFullIri()) {
      return true;
    }
    if ("\"@()[]{},^<>=?".indexOf(text.charAt(0)) >= 0
        || text.startsWith("_:")
        || !FrameCutter.keyword(token).isEmpty()) {
      return false;
    }
    // Words are reserved in any case, unless a frame has taken one such as "Value".
    return !isReserved(text)
        || (framed.contains(text) && Character.isUpperCase(text.charAt(0)) && !text.equals("Self"));
  }

  IRI iri(Token name) {
    String text = name.text();
    if (name.isFullIri()) {
      return IRI.create(Terms.iriOf(text));
    }
    if (text.chars().anyMatch(Character::isSpaceChar)) {
      throw file.error(
          name.start(),
          OntologyText.quote(text) + " holds a no-break space or the like; use plain spaces");
    }
    int colon = text.indexOf(':');
    String prefix = text.substring(0, Math.max(0, colon));
    String namespace =
        SHORT_NAMES.containsKey(text) && !framed.contains(text)
            ? SHORT_NAMES.get(text)
            : file.prefixes.getOrDefault(prefix, IriNames.STANDARD.get(prefix));
    namespace = namespace == null && prefix.equals("dc") ? Namespaces.DC.toString() : namespace;
    // Files of id ranges name a property by a prefix alone.
    if (colon == text.length() - 1 && namespace == null) {
      throw file.error(
          name.start(), OntologyText.quote(text) + " is no keyword of Manchester syntax");
    }
    if (namespace == null) {
      throw file.error(
          name.start(),
          OntologyText.quote(text) + " needs the prefix '" + prefix + ":', which is not declared");
    }
    return IRI.create(namespace + text.substring(colon + 1).replace("\\", ""));
  }

  /** Returns the kinds of a name, and notes it if it has to be looked for elsewhere. */
  List<EntityType<?>> kinds(Token name) {
    IRI iri = iri(name);
    List<EntityType<?>> kinds = declared.own(iri);
    if (!kinds.isEmpty()) {
      return kinds;
    }
    if (iri.isReservedVocabulary() || Namespaces.SWRLB.inNamespace(iri)) {
      return OWL2Datatype.isBuiltIn(iri) || Namespaces.XSD.inNamespace(iri)
          ? List.of(EntityType.DATATYPE)
          : List.of();
    }
    file.undeclared.add(iri.toQuotedString());
    kinds = declared.of(iri);
    if (kinds.isEmpty()) {
      unknown.putIfAbsent(iri, name);
    }
    return kinds;
  }
}
