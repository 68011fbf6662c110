package dev.entente.examples;

import dev.entente.examples.report.Report;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description =
        "Rank the transactions and variables that waste the most work in a flight recording.")
@SuppressWarnings("NullAway.Init") // The fields are set by picocli.
final class ReportCommand implements Callable<Integer> {
  private static final byte[] MAGIC = {'F', 'L', 'R', 0};

  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE.jfr",
      description = "A recording, as made by java -XX:StartFlightRecording=filename=FILE.jfr.")
  private Path file;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "The most rows in each table (default: ${DEFAULT-VALUE}).")
  private int top = 10;

  @Override
  public Integer call() throws CommandException {
    if (top < 1) {
      throw new ParameterException(command.commandLine(), "--top must be at least 1, not " + top);
    }
    requireRecording();
    Report report = read();
    if (report.isEmpty()) {
      command
          .commandLine()
          .getOut()
          .println(
              file
                  + " has no Entente events: no transaction conflicted or waited, or the events were off");
    } else {
      report.print(command.commandLine().getOut(), top);
    }
    return ExitCode.OK;
  }

  private void requireRecording() throws CommandException {
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(MAGIC.length);
    } catch (IOException e) {
      throw new CommandException(file, "read", e);
    }
    if (start.length == 0) {
      throw new CommandException(
          file + " is empty; a recording is written when it stops or its JVM exits");
    }
    if (!Arrays.equals(start, MAGIC)) {
      throw new CommandException(
          file
              + " is not a flight recording; make one with java -XX:StartFlightRecording=filename=FILE.jfr");
    }
  }

  private Report read() throws CommandException {
    try {
      return Report.read(file);
    } catch (IOException | RuntimeException | InternalError e) {
      throw new CommandException(file + " is a damaged or unfinished recording: " + e);
    }
  }
}
