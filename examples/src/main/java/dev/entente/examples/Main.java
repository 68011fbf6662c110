package dev.entente.examples;

import dev.entente.examples.board.BoardException;
import dev.entente.examples.router.InvalidSolutionException;
import dev.entente.store.StoreException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point. It exits with 0 for success, 1 for a failure and 2 for bad arguments. */
@Command(
    name = "entente",
    subcommands = {
      DemoCommand.class,
      ExchangeCommand.class,
      RouteCommand.class,
      ShopCommand.class,
      ReportCommand.class,
      StoreCommand.class
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Main::reportBadArguments)
        .setExecutionExceptionHandler(Main::reportFailure);
  }

  /** Prints an error or a warning, always as one line. */
  static void complain(CommandLine command, String message) {
    PrintWriter err = command.getErr();
    err.println("entente: " + message.replaceAll("\\R", " "));
    err.flush();
  }

  private static int reportBadArguments(ParameterException fault, String[] arguments) {
    CommandLine command = fault.getCommandLine();
    String name = command.getCommandSpec().qualifiedName();
    complain(command, fault.getMessage() + "; see " + name + " --help");
    return ExitCode.USAGE;
  }

  /** Anything unforeseen is a bug, and keeps its stack trace. */
  private static int reportFailure(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    if (failure instanceof CommandException
        || failure instanceof StoreException
        || failure instanceof BoardException
        || failure instanceof InvalidSolutionException) {
      complain(command, String.valueOf(failure.getMessage()));
      return ExitCode.SOFTWARE;
    }
    throw failure;
  }
}
