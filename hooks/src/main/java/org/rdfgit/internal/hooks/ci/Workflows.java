package org.rdfgit.internal.hooks.ci;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/**
 * The text of the workflows and of the action, from the resources of this package. There, a line
 * {@code @FILE@} stands for another resource, and {@code @NAME@} for a value.
 */
public final class Workflows {
  private static final Pattern PART = Pattern.compile("(?m)^( *)@([a-z-]+\\.[a-z]+)@\n");
  private static final Pattern VALUE = Pattern.compile("@(URL|SHA256|KEY)@");

  private Workflows() {}

  public static String github(Download download) {
    return fill(
        "github.yml",
        '\'' + download.url().replace("'", "''") + '\'',
        '\'' + download.sha256() + '\'',
        download.sha256());
  }

  /** The values are the shell's, since a project's variable would win over one of the job's. */
  public static String gitlab(Download download) {
    return fill(
        "gitlab.yml",
        '\'' + download.url().replace("'", "'\\''") + '\'',
        download.sha256(),
        download.sha256());
  }

  /** Returns the composite action, which has the steps of the workflow for GitHub. */
  public static String action() {
    return fill("action.yml", "${{ inputs.url }}", "${{ inputs.sha256 }}", "${{ inputs.sha256 }}");
  }

  private static String fill(String name, String url, String sha256, String key) {
    Map<String, String> values = Map.of("URL", url, "SHA256", sha256, "KEY", key);
    return VALUE
        .matcher(read(name))
        .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), "")));
  }

  private static String read(String name) {
    String text =
        Uncheck.get(
            () ->
                IOUtils.toString(Objects.requireNonNull(Workflows.class.getResource(name)), UTF_8));
    return PART.matcher(text.replace("\r\n", "\n"))
        .replaceAll(
            found ->
                Matcher.quoteReplacement(read(found.group(2)).indent(found.group(1).length())));
  }
}
