package dev.entente.examples;

import dev.entente.examples.board.Board;
import dev.entente.examples.board.BoardException;
import dev.entente.examples.board.BoardGenerator;
import dev.entente.examples.board.BoardReader;
import dev.entente.examples.router.InvalidSolutionException;
import dev.entente.examples.router.Router;
import dev.entente.examples.router.Solution;
import dev.entente.examples.router.SolutionFormat;
import dev.entente.examples.router.TransactionalGrid;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "route",
    description = "Route a circuit board in parallel, one transaction per route.",
    footer = {
      "",
      "A board has one record a line: 'B width height' first, then 'P x y' for a pad",
      "and 'J x1 y1 x2 y2' for a route, and 'E' at the end. Coordinates start at 0.",
      "The limits are " + Board.MAX_SIDE + " cells a side and " + Board.MAX_ROUTES + " routes."
    })
final class RouteCommand implements Callable<Integer> {
  private static final int GENERATED_CHIPS_PER_SIDE = 10;
  private static final long GENERATED_SEED = 1;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "BOARD",
      description = "The board file (default: a generated board).")
  private @Nullable Path boardFile;

  @Mixin private final ThreadCount threads = new ThreadCount();

  @Option(
      names = "--paths",
      paramLabel = "FILE",
      description = "Write each route's cells as a line of x,y pairs.")
  private @Nullable Path pathsFile;

  @Option(names = "--svg", paramLabel = "FILE", description = "Draw the routed board.")
  private @Nullable Path svgFile;

  @Override
  public Integer call()
      throws BoardException, CommandException, InterruptedException, InvalidSolutionException {
    int threadCount = threads.checked(command);
    var outputs = new OutputFiles(boardFile);
    outputs.add(pathsFile, SolutionFormat.PATHS);
    outputs.add(svgFile, SolutionFormat.SVG);
    try {
      outputs.write(route(board(), threadCount));
    } catch (OutOfMemoryError exhausted) {
      throw new CommandException(
          boardName()
              + ": out of memory; use fewer --threads, or a larger heap with JAVA_OPTS=-Xmx<size>");
    }
    return ExitCode.OK;
  }

  private Board board() throws BoardException, CommandException {
    if (boardFile == null) {
      return BoardGenerator.generate(GENERATED_CHIPS_PER_SIDE, GENERATED_SEED);
    }
    try {
      return BoardReader.read(boardFile, warning -> Main.complain(command.commandLine(), warning));
    } catch (IOException failure) {
      throw new CommandException(boardFile, "read", failure);
    }
  }

  private String boardName() {
    return boardFile == null ? "generated" : boardFile.toString();
  }

  private Solution route(Board board, int threadCount)
      throws InterruptedException, InvalidSolutionException {
    var grid = new TransactionalGrid(board.cellCount());
    var summary = new Summary(command.commandLine().getOut());
    List<int[]> paths;
    Duration time;
    try (var progress = ProgressBar.onTerminal(board.routes().size())) {
      long start = System.nanoTime();
      paths = Router.route(board, grid, threadCount, progress::advance);
      time = Duration.ofNanos(System.nanoTime() - start);
    }
    Solution solution = Solution.check(board, paths, grid);

    summary.line("board", boardName() + " (" + board.width() + " x " + board.height() + ")");
    summary.line("threads", threadCount);
    summary.line("routes", paths.size());
    summary.line("cost", solution.cost());
    summary.line("depth", solution.depth());
    summary.time(time);
    summary.commitsAndConflicts();
    summary.line("check", "passed");
    return solution;
  }
}
