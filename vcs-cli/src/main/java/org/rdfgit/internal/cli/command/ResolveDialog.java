package org.rdfgit.internal.cli.command;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Conflict;
import org.rdfgit.ConflictDetails;
import org.rdfgit.MergeResult;
import org.rdfgit.Merges;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.cli.render.MergeText;
import org.rdfgit.internal.cli.render.Phrases;
import org.rdfgit.internal.cli.terminal.Console;
import org.rdfgit.internal.cli.terminal.ExternalPrograms;
import org.rdfgit.internal.cli.terminal.Prompt;
import org.rdfgit.internal.frontend.UserErrors;

/** Asks how to settle each of some conflicts, and applies every answer at once. */
final class ResolveDialog {
  /** The answers. Each is typed as its name, or as the first letter of that. */
  private enum Answer {
    OURS(Conflict.Choice.OURS, "keep it as on the current branch"),
    THEIRS(Conflict.Choice.THEIRS, "take it as on the side that is brought in"),
    BOTH(Conflict.Choice.BOTH, "keep what either side has"),
    RENUMBER(null, "give their term the next free id"),
    SKIP(null, "leave this conflict open"),
    EDIT(null, "open the file in the editor"),
    QUIT(null, "leave this conflict and the later ones open"),
    HELP(null, "show this list");

    /** An answer with a choice is offered where the conflict has that choice. */
    final Conflict.@Nullable Choice choice;

    final String meaning;

    Answer(Conflict.@Nullable Choice choice, String meaning) {
      this.choice = choice;
      this.meaning = meaning;
    }

    static Optional<Answer> of(String typed) {
      String text = typed.equals("?") ? "h" : typed.toLowerCase(Locale.ROOT);
      return Stream.of(values())
          .filter(answer -> text.equals(Phrases.word(answer)) || text.equals(answer.letter()))
          .findFirst();
    }

    String letter() {
      return Phrases.word(this).substring(0, 1);
    }

    String shown() {
      return '[' + letter() + ']' + Phrases.word(this).substring(1);
    }
  }

  private final Invocation call;
  private final Console console;
  private final Merges merges;
  private final Prompt prompt;
  private MergeResult state;

  ResolveDialog(Invocation call, MergeResult stopped) {
    this.call = call;
    console = call.console();
    merges = call.repository().merges();
    prompt = new Prompt(call.environment(), console);
    state = stopped;
  }

  /** Goes through some open conflicts, and returns what is left of the operation. */
  MergeResult run(List<Conflict> conflicts) {
    Map<Integer, ConflictDetails> details = merges.details(conflicts);
    boolean goingOn = true;
    for (int i = 0; i < conflicts.size() && goingOn; i++) {
      // An earlier answer or edit may have settled this one too.
      Optional<Conflict> open = open(conflicts.get(i).number());
      if (open.isPresent()) {
        Conflict conflict = open.get();
        ConflictDetails known = requireNonNull(details.get(conflict.number()));
        Optional<Place> place = place(conflict);
        new MergeText(console)
            .print(
                conflict,
                i + 1,
                conflicts.size(),
                place.map(at -> new Place(call.shownPath(at.file()), at.line(), 0)),
                known);
        goingOn = settle(conflict, offers(known, place));
        console.line("");
      }
    }
    return state;
  }

  private Optional<Conflict> open(int number) {
    return state.conflicts().stream().filter(conflict -> conflict.number() == number).findFirst();
  }

  private Optional<Place> place(Conflict conflict) {
    return Optional.ofNullable(merges.places(List.of(conflict)).get(conflict.number()));
  }

  private List<Answer> offers(ConflictDetails details, Optional<Place> place) {
    return Stream.of(Answer.values())
        .filter(answer -> answer.choice == null || details.choices().contains(answer.choice))
        .filter(answer -> answer != Answer.RENUMBER || details.canRenumber())
        .filter(answer -> answer != Answer.EDIT || place.filter(this::isEditable).isPresent())
        .toList();
  }

  private boolean isEditable(Place place) {
    return Files.isRegularFile(file(place), LinkOption.NOFOLLOW_LINKS);
  }

  private Path file(Place place) {
    return call.repository().workTree().root().resolve(place.file());
  }

  /** Asks until a conflict is settled or skipped, and returns false if the user quits instead. */
  private boolean settle(Conflict conflict, List<Answer> offers) {
    String question = offers.stream().map(Answer::shown).collect(Collectors.joining(", ", "", "?"));
    while (open(conflict.number()).isPresent()) {
      Answer answer =
          prompt
              .ask(question)
              .map(typed -> Answer.of(typed).orElse(Answer.HELP))
              .orElse(Answer.QUIT);
      if (answer == Answer.SKIP || answer == Answer.QUIT) {
        return answer == Answer.SKIP;
      }
      if (answer == Answer.HELP) {
        offers.forEach(
            offer ->
                console.line(
                    "  %s  %-9s%s".formatted(offer.letter(), Phrases.word(offer), offer.meaning)));
      } else {
        apply(answer, conflict);
      }
    }
    return true;
  }

  /** Tries even what was not offered, since the refusal gives the reason. */
  private void apply(Answer answer, Conflict conflict) {
    try {
      if (answer.choice != null) {
        state = merges.resolve(Set.of(conflict.number()), answer.choice);
      } else if (answer == Answer.RENUMBER) {
        state = merges.renumber(Set.of(conflict.number()));
      } else {
        edit(conflict);
      }
    } catch (RdfGitException e) {
      if (e.kind() == RdfGitException.Kind.REPOSITORY) {
        throw e;
      }
      console.error(UserErrors.describe(e), e.hints());
    }
  }

  private void edit(Conflict conflict) {
    String hint = "Give another answer.";
    Place place =
        place(conflict)
            .filter(this::isEditable)
            .orElseThrow(() -> UserErrors.badInput("this conflict has no file to edit", hint));
    try {
      ExternalPrograms.edit(
          call.environment(),
          call.repository().config("core.editor"),
          file(place),
          place.line(),
          hint);
    } finally {
      state = merges.current().orElse(state);
    }
    if (open(conflict.number()).isPresent()) {
      console.line(
          place.line() > 0
              ? "The conflict is still open."
              : "To keep the file as it is now, skip this conflict and use 'rdfgit add'.");
    }
  }
}
