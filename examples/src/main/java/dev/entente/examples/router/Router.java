package dev.entente.examples.router;

import dev.entente.examples.board.Board;
import dev.entente.examples.board.Route;
import dev.entente.examples.workers.Workers;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Routes a board on several threads. Each takes the next route, then searches and lays it in one
 * transaction, so the path is the cheapest on the board as it stands at the commit.
 */
public final class Router {
  private final Board board;
  private final Grid grid;
  private final Runnable onLaid;
  private final AtomicInteger nextRoute = new AtomicInteger();
  private final int[][] paths;

  /**
   * A router for callers that bring their own threads.
   *
   * @param grid must be empty
   * @param onLaid runs after each route, on the thread that laid it
   */
  public Router(Board board, Grid grid, Runnable onLaid) {
    this.board = board;
    this.grid = grid;
    this.onLaid = onLaid;
    this.paths = new int[board.routes().size()][];
  }

  /** Lays every route on new threads, and returns the {@link #paths}. */
  public static List<int[]> route(Board board, Grid grid, int threads, Runnable onLaid)
      throws InterruptedException {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    var router = new Router(board, grid, onLaid);
    try (var workers = new Workers()) {
      workers.start(Math.min(threads, board.routes().size()), router::layRoutes);
      workers.await();
    }
    return router.paths();
  }

  /**
   * Lays routes until none is left to take. Any number of threads may call this at once.
   *
   * @return how many this thread laid
   */
  public int layRoutes() {
    var search = new PathSearch(board);
    int laid = 0;
    while (!Thread.currentThread().isInterrupted()) {
      int index = nextRoute.getAndIncrement();
      if (index >= paths.length) {
        break;
      }
      paths[index] = lay(board.routes().get(index), search);
      laid++;
      onLaid.run();
    }
    return laid;
  }

  /** The cells of each route's path, in the board's order, once every thread has finished. */
  public List<int[]> paths() {
    return List.of(paths);
  }

  private int[] lay(Route route, PathSearch search) {
    return grid.atomically(
        depths -> {
          int[] path = search.cheapestPath(route, depths);
          for (int cell : path) {
            depths.increment(cell);
          }
          return path;
        });
  }
}
