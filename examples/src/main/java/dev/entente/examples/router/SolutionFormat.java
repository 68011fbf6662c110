package dev.entente.examples.router;

import static java.util.stream.Collectors.joining;

import dev.entente.examples.board.Board;
import java.io.IOException;
import java.io.Writer;

/** The ways to save a solution. */
public enum SolutionFormat {
  /** One line per route, in the board's order: its cells as {@code x,y}, with spaces between. */
  PATHS {
    @Override
    public void write(Solution solution, Writer out) throws IOException {
      Board board = solution.board();
      for (int index = 0; index < board.routes().size(); index++) {
        out.write(
            solution.path(index).mapToObj(board::coordinates).collect(joining(" ", "", "\n")));
      }
    }
  },

  /** A picture of the pads and the routes. */
  SVG {
    @Override
    public void write(Solution solution, Writer out) throws IOException {
      new SvgDrawing(solution, out).draw();
    }
  };

  public abstract void write(Solution solution, Writer out) throws IOException;
}
