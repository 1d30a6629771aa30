package org.rdfgit.internal.syntax.jsonld;

import com.apicatalog.jsonld.deseralization.JsonLdToRdf;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps Titanium's log from the terminal while it works for rdfgit, and only then. */
final class TitaniumLog {
  private static final String SKIPPED = JsonLdToRdf.class.getName();
  private static final ThreadLocal<@Nullable Consumer<LogRecord>> LISTENER = new ThreadLocal<>();

  /** Held here, or their filters would be collected. */
  private static final List<Logger> LOGGERS =
      Stream.of(
              SKIPPED,
              "com.apicatalog.jsonld.context.ActiveContextBuilder",
              "com.apicatalog.jsonld.context.TermDefinitionBuilder",
              "com.apicatalog.jsonld.expansion.ObjectExpansion1314",
              "com.apicatalog.jsonld.expansion.ObjectExpansion",
              "com.apicatalog.jsonld.expansion.UriExpansion")
          .map(Logger::getLogger)
          .toList();

  static {
    Logger.getLogger(SKIPPED).setLevel(Level.WARNING);
    LOGGERS.forEach(logger -> logger.setFilter(TitaniumLog::isForOthers));
  }

  private TitaniumLog() {}

  private static boolean isForOthers(LogRecord log) {
    Consumer<LogRecord> listener = LISTENER.get();
    if (listener != null && SKIPPED.equals(log.getLoggerName())) {
      listener.accept(log);
    }
    return listener == null;
  }

  static <T> T muted(Supplier<T> work) {
    return muted(work, skipped -> {});
  }

  /** Does some work, and tells of each statement that Titanium skips, which it would only log. */
  static <T> T muted(Supplier<T> work, Consumer<LogRecord> skipped) {
    Consumer<LogRecord> outer = LISTENER.get();
    LISTENER.set(skipped);
    try {
      return work.get();
    } finally {
      LISTENER.set(outer);
    }
  }
}
