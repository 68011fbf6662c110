package dev.entente.check;

import static dev.entente.check.Symbols.isWithin;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import org.jspecify.annotations.Nullable;

/**
 * Code that runs in a transaction.
 *
 * @param root the outermost function that is run again as a whole; what it creates is its own
 * @param mayRerun false in {@code snapshot} and {@code irrevocably}
 */
record Body(Tree root, boolean mayRerun) {
  /** Returns the body in which a statement or an expression runs, if any. */
  static @Nullable Body of(TreePath path, VisitorState state) {
    return new BodyFinder(state).running(path);
  }

  static boolean mayRerun(TreePath path, VisitorState state) {
    Body body = of(path, state);
    return body != null && body.mayRerun;
  }

  boolean contains(TreePath path) {
    return isWithin(path, root);
  }
}
