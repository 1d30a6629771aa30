package org.rdfgit.internal.cli.render;

import java.util.List;
import org.rdfgit.Remotes;
import org.rdfgit.internal.cli.terminal.Console;

/** What a fetch or push did to each ref. */
public final class UpdateText {
  private UpdateText() {}

  public static void print(Console console, List<Remotes.Update> updates) {
    for (Remotes.Update update : updates) {
      String refs =
          (update.source().isEmpty() ? "" : shorten(update.source()) + " -> ")
              + shorten(update.target());
      if (update.isRefused()) {
        console.note("refused: " + refs + " (" + update.reason() + ")");
      } else if (update.outcome() != Remotes.Outcome.UP_TO_DATE) {
        console.confirm(Phrases.word(update.outcome()) + ": " + refs);
      }
    }
  }

  private static String shorten(String ref) {
    return ref.replaceFirst("^refs/(?:heads|tags|remotes)/", "");
  }
}
