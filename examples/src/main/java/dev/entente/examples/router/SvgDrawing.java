package dev.entente.examples.router;

import dev.entente.examples.board.Board;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Draws a solution, one unit to a cell. Routes are translucent, so that stacks show. */
final class SvgDrawing {
  private static final int PREFERRED_PIXELS = 1200;
  private static final List<String> COLOURS =
      List.of("#ff8a65", "#4fc3f7", "#aed581", "#f48fb1", "#b39ddb", "#4db6ac", "#eceff1");

  private final Solution solution;
  private final Board board;
  private final Writer out;

  SvgDrawing(Solution solution, Writer out) {
    this.solution = solution;
    this.board = solution.board();
    this.out = out;
  }

  void draw() throws IOException {
    int scale = Math.max(1, PREFERRED_PIXELS / Math.max(board.width(), board.height()));
    out.write(
        String.format(
            Locale.ROOT,
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %d %d">
            <title>%d routes, depth %d</title>
            <rect width="100%%" height="100%%" fill="#0c2a1e"/>
            <g transform="translate(0.5 0.5)">
            """,
            scale * board.width(),
            scale * board.height(),
            board.width(),
            board.height(),
            board.routes().size(),
            solution.depth()));
    drawRoutes();
    drawPads();
    out.write("</g>\n</svg>\n");
  }

  private void drawRoutes() throws IOException {
    out.write(
        "<g fill=\"none\" stroke-width=\"0.5\" stroke-opacity=\"0.75\""
            + " stroke-linejoin=\"round\">\n");
    for (int index = 0; index < board.routes().size(); index++) {
      String colour = COLOURS.get(index % COLOURS.size());
      String points = corners(solution.path(index).toArray());
      out.write("<polyline stroke=\"" + colour + "\" points=\"" + points + "\"/>\n");
    }
    out.write("</g>\n");
  }

  private void drawPads() throws IOException {
    out.write("<g fill=\"#ffd54f\">\n");
    for (int pad : board.pads().toArray()) {
      out.write("<circle cx=\"" + board.x(pad) + "\" cy=\"" + board.y(pad) + "\" r=\"0.48\"/>\n");
    }
    out.write("</g>\n");
  }

  private String corners(int[] path) {
    var points = new StringJoiner(" ");
    for (int step = 0; step < path.length; step++) {
      boolean end = step == 0 || step == path.length - 1;
      if (end || path[step] - path[step - 1] != path[step + 1] - path[step]) {
        points.add(board.coordinates(path[step]));
      }
    }
    return points.toString();
  }
}
