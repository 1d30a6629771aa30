package org.rdfgit.internal.syntax.jsonld;

import jakarta.json.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rdfgit.internal.spill.Spool;
import org.rdfgit.internal.syntax.FileRename;
import org.rdfgit.internal.syntax.Span;
import org.rdfgit.internal.syntax.jsonld.ActiveContext.Term;

/** Renames IRIs in the keys and strings of JSON-LD, and keeps their order and spacing. */
final class JsonLdRenamer {
  private final Map<Span, String> edits = new TreeMap<>(Comparator.comparingInt(Span::start));

  private JsonLdRenamer() {}

  static Spool rename(FileRename rename) {
    return rename.rewrite(
        (scope, text) -> {
          JsonLdRenamer renamer = new JsonLdRenamer();
          ActiveContext start =
              new ActiveContext(scope, rename.file().contexts(), renamer::replace);
          renamer.values(JsonTextParser.parse(text, rename.file().document().name()), null, start);
          return renamer.edited(text);
        });
  }

  private void replace(JsonText string, String now) {
    if (!now.equals(string.string())) {
      edits.putIfAbsent(string.span(), now);
    }
  }

  private String edited(String text) {
    StringBuilder result = new StringBuilder(text.length());
    int done = 0;
    for (Map.Entry<Span, String> edit : edits.entrySet()) {
      result.append(text, done, edit.getKey().start());
      result.append(Json.createValue(edit.getValue()));
      done = edit.getKey().end();
    }
    return result.append(text, done, text.length()).toString();
  }

  /** Renames in what a key has, whose term says whether a string is an IRI. */
  private void values(JsonText value, @Nullable Term term, ActiveContext context) {
    List<String> type = term == null ? List.of() : term.definition().strings("@type");
    if (type.contains("@id") || type.contains("@vocab")) {
      context.rename(value, type.contains("@vocab"));
    }
    value.items().forEach(item -> values(item, term, context));
    if (!value.members().isEmpty()) {
      object(value, term, context);
    }
  }

  private void object(JsonText object, @Nullable Term term, ActiveContext outer) {
    ActiveContext own = object.get("@context").map(local -> outer.with(local, true)).orElse(outer);
    ActiveContext context = own;
    for (JsonText.Member member : object.members()) {
      if (own.keyword(member.name()).equals("@type")) {
        for (String type : object.strings(member.name())) {
          context = context.under(own.term(type));
        }
      }
    }
    for (JsonText.Member member : object.members()) {
      JsonText value = member.value();
      switch (context.keyword(member.name())) {
        case "@id" -> context.rename(value, false);
        case "@type" -> value.each().forEach(type -> own.rename(type, true));
        case "@list", "@set" -> values(value, term, context);
        case "@graph", "@included", "@reverse", "@nest" -> values(value, null, context);
        default -> property(member, context);
      }
    }
  }

  private void property(JsonText.Member member, ActiveContext outer) {
    if (!outer.isProperty(member.name())) {
      return;
    }
    outer.rename(member.key(), true);
    Term term = outer.term(member.name());
    ActiveContext context = outer.under(term);
    List<String> container = term == null ? List.of() : term.definition().strings("@container");
    if (container.contains("@language")
        || (term != null && term.definition().strings("@type").contains("@json"))) {
      return;
    }
    boolean hasIriKeys = container.contains("@id") || container.contains("@type");
    if (member.value().members().isEmpty() || !(hasIriKeys || container.contains("@index"))) {
      values(member.value(), term, context);
      return;
    }
    for (JsonText.Member entry : member.value().members()) {
      if (hasIriKeys) {
        context.rename(entry.key(), container.contains("@type"));
      }
      values(entry.value(), term, context);
    }
  }
}
