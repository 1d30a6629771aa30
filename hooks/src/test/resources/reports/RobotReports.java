package reports;

import org.obolibrary.robot.CommandState;
import org.obolibrary.robot.ReportCommand;

/**
 * Runs {@code robot report} many times in one JVM. It takes a catalog, then inputs and outputs in
 * pairs.
 */
class RobotReports {
  public static void main(String[] args) throws Exception {
    for (int i = 1; i < args.length; i += 2) {
      String[] options = {
        "--noprefixes",
        "--fail-on",
        "none",
        "--catalog",
        args[0],
        "--input",
        args[i],
        "--output",
        args[i + 1]
      };
      new ReportCommand().execute(new CommandState(), options);
    }
  }
}
