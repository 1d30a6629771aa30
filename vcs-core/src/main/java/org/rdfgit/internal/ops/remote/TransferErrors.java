package org.rdfgit.internal.ops.remote;

import java.util.regex.Pattern;
import org.rdfgit.ErrorCode;
import org.rdfgit.RdfGitException;
import org.rdfgit.internal.base.Errors;

/** Tells from the words of Git or JGit what kind of failure a transfer has had. */
final class TransferErrors {
  private static final Pattern OTHER_HASH =
      Pattern.compile(
          "mismatched algorithms|support this repository's hash algorithm|Invalid (id|advertisement of) :? ?[0-9a-f]{64}|[0-9a-f]{64} (HEAD|refs/|capabilities)");
  private static final Pattern NOT_FOUND =
      Pattern.compile(
          "does not appear to be a git repo|(?i:repository ('.*' )?(not found|does not exist))|find remote helper|'remote-.*' is not a git command|invalid gitfile format");
  private static final Pattern BAD_INPUT =
      Pattern.compile(
          "couldn't find remote ref|invalid refspec|(src|dst) ref(spec)? |not a full refname|Remote branch .* not found|can't be combined|Cannot fetch both|strange (host|path)name|does not have .* available|doesn't resolve");
  private static final Pattern REFUSED =
      Pattern.compile("[Rr]efusing to fetch into|not be found on any remote");
  private static final Pattern DENIED =
      Pattern.compile(
          "not authorized|not permitted|Authentication|could not read (Username|Password)|unable to get password|Permission denied \\(|returned error: 40[13]");

  private TransferErrors() {}

  /**
   * Makes the error.
   *
   * @param said all that was said, of which {@code reason} is the part to show
   */
  static RdfGitException of(String url, String reason, String said) {
    String shown = RemoteUrls.withoutCredentials(reason);
    if (OTHER_HASH.matcher(said).find()) {
      return Errors.of(
          ErrorCode.UNSUPPORTED_SETUP,
          "the remote has sha256 object ids, and rdfgit reads only sha1");
    }
    if (NOT_FOUND.matcher(said).find()) {
      return notFound(url);
    }
    if (BAD_INPUT.matcher(said).find()) {
      return Errors.badInput(shown);
    }
    if (REFUSED.matcher(said).find()) {
      return Errors.refused(shown);
    }
    return Errors.repository(
        shown,
        DENIED.matcher(said).find()
            ? "Set a credential helper with 'git config credential.helper', or use an SSH URL and a key that the server knows."
            : "Check the URL and the network, and try again.");
  }

  static RdfGitException notFound(String url) {
    return Errors.of(
        ErrorCode.REMOTE_NOT_FOUND,
        "no repository can be read at " + RemoteUrls.withoutCredentials(url),
        "Check the URL, and that you have access.");
  }

  static RdfGitException noSuchBranch(String name) {
    return Errors.badInput("the remote has no branch named '" + name + "'");
  }

  static RdfGitException hookRefused() {
    return Errors.of(ErrorCode.HOOK_REFUSED, "the pre-push hook refused the push");
  }
}
