package dev.entente.check;

import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.util.ASTHelpers.getType;
import static dev.entente.check.Methods.ALL;
import static dev.entente.check.Methods.methods;
import static dev.entente.check.Symbols.isAnyOf;
import static dev.entente.check.Symbols.isInJdk;
import static dev.entente.check.Symbols.nameOf;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One search for the places where some code starts a transaction, through {@code Stm}, a {@code
 * Transactor} or a view. It follows this file's methods, and the functions that the code runs.
 */
final class Transactions {
  private static final Matcher<ExpressionTree> RUNS_FUNCTIONS =
      anyOf(
          methods(
              ALL,
              "java.lang.Iterable",
              "java.util.Map",
              "java.util.Iterator",
              "java.util.Optional",
              "java.util.Arrays",
              "java.util.stream.BaseStream"),
          methods("sort|min|max", "java.util.Collections"));
  private static final Matcher<ExpressionTree> ONLY_WRAPS =
      methods("(unmodifiable|synchronized|checked).*|newSetFromMap", "java.util.Collections");

  private static final List<String> COLLECTIONS = List.of("java.util.Collection", "java.util.Map");
  private static final Set<String> TRAVERSED_PARAMETERS =
      Set.of("java.lang.Iterable", "java.util.Collection", "java.util.Map", "java.util.SortedMap");
  private static final List<String> COLLECTOR = List.of("java.util.stream.Collector");

  private final VisitorState state;
  private final Set<Tree> visited = new HashSet<>();
  private final Set<Symbol> viewParameters = new HashSet<>();
  private final List<TreePath> starts = new ArrayList<>();

  private Transactions(VisitorState state) {
    this.state = state;
  }

  /** Returns the starts that a call or a loop reaches, apart from evaluating its operands. */
  static List<TreePath> startedBy(TreePath step, VisitorState state) {
    Transactions search = new Transactions(state);
    search.step(step);
    return search.starts;
  }

  /** Returns the starts in what a call runs: its functions, and the stages of its stream. */
  static List<TreePath> startedByOperandsOf(Call call, VisitorState state) {
    Transactions search = new Transactions(state);
    if (!search.isLazy(call)) {
      search.operands(call);
    }
    return search.starts;
  }

  private void run(TreePath code) {
    if (visited.add(code.getLeaf())) {
      Expressions.partsOf(code).forEach(this::step);
    }
  }

  private void step(TreePath path) {
    Call call = Call.at(path);
    if (call != null && !call.isReference()) {
      call(call);
    } else if (path.getLeaf() instanceof EnhancedForLoopTree loop
        && isView(new TreePath(path, loop.getExpression()))) {
      starts.add(path);
    }
  }

  private void call(Call call) {
    if (Entente.startsTransaction(call) || usesView(call)) {
      starts.add(call.path());
      return;
    }
    TreePath declaration = SourceFile.of(state).declarationOf(call.method());
    if (declaration != null) {
      enter(call, declaration);
    }
    if (isLazy(call)) {
      return;
    }
    if (call.is(RUNS_FUNCTIONS, state) || call.isNamed("forEach.*")) {
      operands(call);
    } else if (isFunction(call.method().owner.type)) {
      function(call.receiver());
    }
  }

  private void enter(Call call, TreePath declaration) {
    List<VarSymbol> parameters = call.method().getParameters();
    List<TreePath> arguments = call.arguments();
    for (int i = 0; i < Math.min(parameters.size(), arguments.size()); i++) {
      if (isView(arguments.get(i)) && viewParameters.add(parameters.get(i))) {
        visited.remove(declaration.getLeaf());
      }
    }
    run(declaration);
    TreePath type = declaration.getParentPath();
    if (call.isConstructor() && type.getLeaf() instanceof ClassTree tree) {
      tree.getMembers().stream()
          .filter(Initializers::initializesInstance)
          .forEach(member -> run(new TreePath(type, member)));
    }
  }

  private void operands(Call call) {
    function(call.receiver());
    call.arguments().stream().filter(each -> !call.takesAsData(each)).forEach(this::function);
  }

  /** Runs a function, or the functions in a stream, a collector or a comparator. */
  private void function(@Nullable TreePath value) {
    Type type = value == null ? null : getType(value.getLeaf());
    if (value == null || type == null || !isLazy(type)) {
      return;
    }
    for (TreePath source : Expressions.sourcesOf(value, state)) {
      Expressions.codeOf(source).forEach(this::run);
      Call call = Call.at(source);
      if (call != null && visited.add(call.tree())) {
        if (call.isReference()) {
          call(call);
        } else if (isLazy(call) && Views.isSorted(call.receiver(), state)) {
          starts.add(call.path()); // Its stream fetches the entries in batches, as it is pulled.
        } else if (isLazy(call)) {
          operands(call);
        }
      }
    }
  }

  /** Making one view of another, as {@code keySet} does, takes no transaction. */
  private boolean usesView(Call call) {
    if (isView(call.receiver())) {
      return !call.isNamed("getClass|comparator")
          && !(call.is(Accessors.SAME, state)
              && isAnyOf(call.method().getReturnType(), COLLECTIONS, state));
    }
    return isInJdk(call.method())
        && !call.is(ONLY_WRAPS, state)
        && call.arguments().stream()
            .anyMatch(
                each ->
                    TRAVERSED_PARAMETERS.contains(nameOf(call.parameterFor(each))) && isView(each));
  }

  private boolean isView(@Nullable TreePath expression) {
    if (expression == null || !isAnyOf(getType(expression.getLeaf()), COLLECTIONS, state)) {
      return false;
    }
    Body body = Body.of(expression, state);
    return Views.isView(expression, viewParameters, state)
        || (body != null && new Origins(body, state).of(expression) == Origin.VIEW);
  }

  /** Whether a call only keeps its functions in its result, as {@code Stream.map} does. */
  private boolean isLazy(Call call) {
    return isInJdk(call.method()) && isLazy(call.method().getReturnType());
  }

  private boolean isLazy(Type type) {
    return Cursors.isCursor(type, state) || isAnyOf(type, COLLECTOR, state) || isFunction(type);
  }

  private boolean isFunction(Type type) {
    return type.isInterface() && state.getTypes().isFunctionalInterface(type.tsym);
  }
}
