package org.rdfgit.internal.git;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.PersonIdent;
import org.jspecify.annotations.Nullable;
import org.rdfgit.Signature;
import org.rdfgit.internal.base.Errors;

/** People and dates, as users write them and as Git stores them. */
public final class Signatures {
  private static final Pattern PERSON =
      Pattern.compile("\\s*([^<>\\p{Cntrl}]*?)\\s*(?:<([^<>\\p{Cntrl}]*)>)?\\s*");
  private static final Pattern RAW_DATE =
      Pattern.compile("(?:@|(?=\\d{9}))(\\d{1,11})(?: ([+-]\\d{4}))?");
  private static final List<DateTimeFormatter> DATES =
      List.of(
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .append(DateTimeFormatter.ISO_LOCAL_DATE)
              .optionalStart()
              .appendPattern("['T'][ ]")
              .append(DateTimeFormatter.ISO_LOCAL_TIME)
              .appendPattern("[ ][XXX][XX]")
              .toFormatter(Locale.ROOT)
              .withResolverStyle(ResolverStyle.STRICT),
          DateTimeFormatter.RFC_1123_DATE_TIME,
          DateTimeFormatter.ofPattern("EEE MMM d HH:mm:ss uuuu xx", Locale.ENGLISH));

  private Signatures() {}

  /** Reads {@code Name <address>} or {@code Name}. */
  public static Signature person(String text, OffsetDateTime time) {
    Matcher parts = PERSON.matcher(text);
    if (!parts.matches() || parts.group(1).isEmpty()) {
      throw Errors.badInput(
          "cannot read the author '" + text + "'", "Write it as 'Name <address>'.");
    }
    return new Signature(parts.group(1), parts.group(2) == null ? "" : parts.group(2), time);
  }

  /**
   * Reads ISO 8601, RFC 2822, or a date as Git writes it. Without an offset it is in UTC.
   *
   * @param timeOfDay the time of a date that has none
   */
  public static OffsetDateTime date(String text, LocalTime timeOfDay) {
    return parse(text.strip(), timeOfDay)
        .orElseThrow(
            () ->
                Errors.badInput(
                    "cannot read the date '" + text + "'",
                    "Write it as 2024-05-31 or 2024-05-31T14:00:00+02:00."));
  }

  private static Optional<OffsetDateTime> parse(String text, LocalTime timeOfDay) {
    Matcher raw = RAW_DATE.matcher(text);
    for (DateTimeFormatter format : DATES) {
      try {
        if (raw.matches()) {
          ZoneOffset offset = raw.group(2) == null ? ZoneOffset.UTC : ZoneOffset.of(raw.group(2));
          return Optional.of(Instant.ofEpochSecond(Long.parseLong(raw.group(1))).atOffset(offset));
        }
        TemporalAccessor parts = format.parse(text);
        return Optional.of(
            OffsetDateTime.of(
                LocalDate.from(parts),
                Objects.requireNonNullElse(parts.query(TemporalQueries.localTime()), timeOfDay),
                Objects.requireNonNullElse(parts.query(TemporalQueries.offset()), ZoneOffset.UTC)));
      } catch (DateTimeException e) {
        // The next format may fit.
      }
    }
    return Optional.empty();
  }

  public static PersonIdent toGit(Signature signature) {
    if (signature.time().toEpochSecond() < 0) {
      throw Errors.badInput(
          "Git cannot store the date " + signature.time() + ", which is before 1970");
    }
    return new PersonIdent(
        signature.name(),
        signature.email(),
        signature.time().toInstant(),
        signature.time().getOffset());
  }

  /** Converts a person; old repositories have commits whose author line cannot be read. */
  public static Signature fromGit(@Nullable PersonIdent person) {
    if (person == null) {
      return new Signature("", "", Instant.EPOCH.atOffset(ZoneOffset.UTC));
    }
    return new Signature(
        person.getName(),
        person.getEmailAddress(),
        person.getWhenAsInstant().atOffset(person.getZoneOffset()));
  }
}
