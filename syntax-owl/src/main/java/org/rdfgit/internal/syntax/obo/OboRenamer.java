package org.rdfgit.internal.syntax.obo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.DeclarationMoves;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.RdfFile;
import org.rdfgit.internal.syntax.Replacements;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.TokenRenamer;
import org.rdfgit.internal.syntax.owl.EntityKinds;
import org.rdfgit.internal.syntax.owl.OntologyChange;
import org.rdfgit.internal.syntax.owl.OntologyText;
import org.semanticweb.owlapi.model.IRI;

/** Renames IRIs where their ids stand in an OBO file. */
final class OboRenamer {
  private static final String ID = "((?:[^\\s\"!{\\[\\\\]++|\\\\.)++)";
  private static final String STRING = TokenRenamer.STRING;

  /** Each group is an id in a line. The tags that are not here hold text. */
  private static final Pattern IDS =
      Pattern.compile(
          String.join(
              "|",
              "^(?:id|alt_id|is_a|union_of|disjoint_from|equivalent_to|domain|range|inverse_of|transitive_over|disjoint_over|replaced_by|consider|subset|subsetdef|synonymtypedef|logical-definition-view-relation):\\s*+"
                  + ID,
              "^(?:relationship|intersection_of|holds_over_chain|equivalent_to_chain):\\s*+"
                  + ID
                  + "(?:\\s++"
                  + ID
                  + ")?",
              "^property_value:\\s*+"
                  + ID
                  + "\\s++(?:"
                  + STRING
                  + "|"
                  + ID
                  + "(?!\\s++[^\\s!{])|\\S++)(?:\\s++"
                  + ID
                  + ")?",
              "^synonym:\\s*+" + STRING + "\\s++[A-Z]++\\s++" + ID));

  /** A qualifier's value is text, but for those that make a general axiom. */
  private static final Pattern QUALIFIERS =
      Pattern.compile(
          String.join(
              "|",
              "\\\\.",
              STRING,
              "!.*",
              "[{,]\\s*+gci_(?:relation|filler)=\"([^\"]++)\"",
              "[{,]\\s*+([^\\s\"=:,{}]++:[^\\s\"=,{}]++)(?==\")"));

  /** An IRI in functional syntax, outside its strings. All of it is escaped once more. */
  private static final Pattern AXIOM_IRIS =
      Pattern.compile("\\\\\"(?:[^\\\\]++|\\\\\\\\\\\\?+.|\\\\[^\"])*+\\\\\"|<([^<>\\s]++)>");

  private static final Pattern IMPORT = Pattern.compile("^import:\\s*+(\\S++)");
  private static final Pattern ONTOLOGY = Pattern.compile("^ontology:\\s*+(\\S++)");
  private static final Pattern XREF = Pattern.compile("^xref:\\s*+" + ID);
  private static final Pattern NAMED_ONTOLOGY =
      Pattern.compile(Pattern.quote(ClauseTranslator.OBO) + "(.+)\\.owl");

  private final DeclarationMoves moves;
  private final ClauseTranslator before;

  /** Knows the old header, and no Typedef. */
  private final ClauseTranslator headerBefore;

  private final Map<String, String> renamed = new HashMap<>();

  /** The file with its new header, which decides what ids mean afterwards. */
  private final OboText file;

  private final ClauseTranslator after;
  private final StanzaIds oldIds;
  private final StanzaIds newIds;

  private OboRenamer(DeclarationMoves moves, Map<String, String> moved, OboText old) {
    this.moves = moves;
    before = old.translator();
    OboText spaced = new OboText(IdSpaceMoves.apply(old, moves, moved), old.source);
    file =
        new OboText(
            edited(
                spaced,
                (stanza, line) ->
                    stanza.type().isEmpty()
                        ? Replacements.groups(ONTOLOGY, line, this::ontology)
                        : line),
            old.source);
    OboText header = header(file);
    after = header.translator();
    OboText oldHeader = header(old);
    headerBefore = oldHeader.translator();
    oldIds = ids(oldHeader);
    newIds = ids(header);
  }

  static Spool rename(FileRename rename) {
    RdfFile file = rename.file();
    OntologyText.Source source =
        new OntologyText.Source(file.document().name(), file.base(), file.contexts());
    return rename.rewrite(
        (scope, text) -> {
          OboRenamer renamer =
              new OboRenamer(
                  scope.moves(), rename.renames().namespaces(), new OboText(text, source));
          return edited(renamer.file, renamer::clause);
        });
  }

  private static OboText header(OboText file) {
    return new OboText(file.text.slice(file.header().span()), file.source);
  }

  private static StanzaIds ids(OboText header) {
    EntityKinds kinds = new EntityKinds(header.source.contexts());
    return new StanzaIds(
        header,
        new OntologyChange(
            header.translator().ontologyId(), Set.of(), List.of(), List.of(), kinds, false));
  }

  private static String edited(OboText file, BiFunction<Stanza, String, String> editor) {
    String text = file.text.chars;
    StringBuilder result = new StringBuilder(text.length());
    int done = 0;
    for (Stanza stanza : file.stanzas) {
      for (Span line : stanza.clauses()) {
        result.append(text, done, line.start()).append(editor.apply(stanza, file.text.slice(line)));
        done = line.end();
      }
    }
    return result.append(text, done, text.length()).toString();
  }

  private String ontology(String name) {
    String old = name.contains(":") ? name : ClauseTranslator.OBO + name + ".owl";
    String now = moves.iri(old);
    return now.equals(old) ? name : NAMED_ONTOLOGY.matcher(now).replaceFirst("$1");
  }

  private String clause(Stanza stanza, String line) {
    if (line.startsWith(OboText.OWL_AXIOMS)) {
      return Replacements.groups(AXIOM_IRIS, line, moves::iri);
    }
    String now = Replacements.groups(IDS, line, this::id);
    if (stanza.type().isEmpty()) {
      now = Replacements.groups(IMPORT, now, moves::iri);
    } else if (stanza.type().equals(Stanza.TYPEDEF) && isShorthand(stanza.id())) {
      IRI relation = before.oboIdToIRI(stanza.id());
      now =
          Replacements.groups(
              XREF, now, xref -> before.oboIdToIRI(xref).equals(relation) ? id(xref) : xref);
    }
    return now.indexOf('{') < 0 ? now : Replacements.groups(QUALIFIERS, now, this::id);
  }

  /** A relation such as {@code part_of} has its IRI from an xref, which is renamed in its place. */
  private boolean isShorthand(String id) {
    return !id.contains(":") && !before.oboIdToIRI(id).equals(headerBefore.oboIdToIRI(id));
  }

  private String id(String written) {
    String now = renamed.computeIfAbsent(written, this::respell);
    String space = before.getIdSpaceMap().get(StringUtils.substringBefore(written, ":"));
    if (space != null) {
      moves.namespace(space).count(now.equals(written));
    }
    return now;
  }

  private String respell(String written) {
    String id = written.replace("\\", "");
    if (isShorthand(id)) {
      return written;
    }
    IRI old = before.oboIdToIRI(id);
    IRI now = IRI.create(moves.iri(old.toString()));
    if (after.oboIdToIRI_load(id).equals(now)) {
      return written;
    }
    boolean isFullByChoice = id.contentEquals(old) && !oldIds.of(old).equals(written);
    return isFullByChoice ? now.toString() : newIds.of(now);
  }
}
