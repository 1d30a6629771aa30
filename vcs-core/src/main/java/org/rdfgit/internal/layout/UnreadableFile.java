package org.rdfgit.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.rdfgit.Place;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;
import org.rdfgit.internal.git.LfsStore;

/**
 * A file of a dataset that does not parse.
 *
 * @param kept the commit whose content of the path counts instead, if one does
 */
public record UnreadableFile(
    String path, ObjectId blob, Optional<ObjectId> kept, RdfGitException error) {
  private static final int OWN_FIELDS = 3;

  List<String> toFields() {
    List<String> fields =
        new ArrayList<>(List.of(path, blob.name(), kept.map(ObjectId::name).orElse("")));
    fields.addAll(errorFields(error));
    return fields;
  }

  static UnreadableFile fromFields(List<String> fields) {
    return new UnreadableFile(
        fields.get(0),
        ObjectId.fromString(fields.get(1)),
        Optional.of(fields.get(2)).filter(id -> !id.isEmpty()).map(ObjectId::fromString),
        error(fields.subList(OWN_FIELDS, fields.size())));
  }

  public static List<String> errorFields(RdfGitException error) {
    Place place = error.place().orElseThrow();
    String reason = Errors.describe(error).substring((place + ": ").length());
    List<String> fields =
        new ArrayList<>(
            List.of(
                place.file(), Long.toString(place.line()), Long.toString(place.column()), reason));
    fields.addAll(error.hints());
    return fields;
  }

  public static RdfGitException error(List<String> fields) {
    Place place =
        new Place(fields.get(0), Long.parseLong(fields.get(1)), Long.parseLong(fields.get(2)));
    return new RdfGitException(
        RdfGitException.Kind.BAD_INPUT, place, fields.get(3), fields.subList(4, fields.size()));
  }

  /** Returns the object of Git LFS for want of which it cannot be read, if that is why. */
  public Optional<String> awaited() {
    return LfsStore.awaitedBy(error);
  }

  /** Says what this means for the dataset. */
  public String warning() {
    return error.getMessage()
        + kept.map(id -> "; its content at " + id.abbreviate(7).name() + " counts instead")
            .orElse("; the file counts as empty");
  }
}
