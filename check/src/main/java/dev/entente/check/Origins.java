package dev.entente.check;

import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.getType;
import static dev.entente.check.Symbols.innermost;
import static dev.entente.check.Symbols.isAnyOf;
import static dev.entente.check.Symbols.isInJdk;
import static dev.entente.check.Symbols.isStatic;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/**
 * Traces the objects that a body uses back to their {@link Origin}. Only a helper's parameter leads
 * out of the file, to the helper's callers.
 */
final class Origins {
  private final Body body;
  private final VisitorState state;
  private final SourceFile file;

  /** Whether an iterator or a stream stands for its own position, not for its collection. */
  private final boolean tracesCursors;

  /** What is known so far. A symbol that is still being traced has a guess, which ends a cycle. */
  private final Map<Symbol, Origin> traced;

  Origins(Body body, VisitorState state) {
    this(body, state, /* tracesCursors= */ false, new HashMap<>());
  }

  private Origins(
      Body body, VisitorState state, boolean tracesCursors, Map<Symbol, Origin> traced) {
    this.body = body;
    this.state = state;
    this.file = SourceFile.of(state);
    this.tracesCursors = tracesCursors;
    this.traced = traced;
  }

  /** Returns a tracer to which {@code shared.iterator()} is fresh, as its position is. */
  static Origins ofCursors(Body body, VisitorState state) {
    return new Origins(body, state, /* tracesCursors= */ true, new HashMap<>());
  }

  Origin of(TreePath expression) {
    TreePath path = innermost(expression);
    Tree tree = path.getLeaf();
    if (!tracesCursors && Views.isView(path, state)) {
      return Origin.VIEW;
    }
    if (tree instanceof NewClassTree || tree instanceof NewArrayTree) {
      return Origin.FRESH;
    }
    if (tree instanceof ConditionalExpressionTree choice) {
      return of(new TreePath(path, choice.getTrueExpression()))
          .worse(of(new TreePath(path, choice.getFalseExpression())));
    }
    if (tree instanceof MethodInvocationTree invocation) {
      return ofResult(new Call(path, getSymbol(invocation)));
    }
    if (getSymbol(tree) instanceof VarSymbol variable) {
      if (variable.getSimpleName().toString().matches("this|super")) {
        return ofThis(path, variable);
      }
      if (!variable.getKind().isField()) {
        // A parameter that helpers pass round in a circle is as good as what enters the circle.
        Origin guess = variable.getKind() == ElementKind.PARAMETER ? Origin.FRESH : Origin.UNKNOWN;
        return once(variable, guess, () -> ofLocal(variable));
      }
    }
    return ofOwner(path).part();
  }

  /** Returns the origin of the object that has a field or an array element. A local has none. */
  Origin ofOwner(TreePath variable) {
    TreePath path = innermost(variable);
    if (path.getLeaf() instanceof ArrayAccessTree element) {
      return of(new TreePath(path, element.getExpression()));
    }
    if (!(getSymbol(path.getLeaf()) instanceof VarSymbol field) || !field.getKind().isField()) {
      return Origin.UNKNOWN;
    }
    if (isStatic(field)) {
      return Origin.SHARED;
    }
    return path.getLeaf() instanceof MemberSelectTree select
        ? of(new TreePath(path, select.getExpression()))
        : ofThis(path, field);
  }

  Origin ofReceiver(Call call) {
    if (isStatic(call.method())) {
      return Origin.SHARED;
    }
    if (call.isConstructor()) {
      return Origin.FRESH;
    }
    TreePath receiver = call.receiver();
    if (receiver != null) {
      return of(receiver);
    }
    return call.isReference()
        ? ofInput(call.path(), call.method().owner.type)
        : ofThis(call.path(), call.method());
  }

  /** Returns the origin of what a lambda, a method reference or an anonymous class returns. */
  Origin ofSupplied(TreePath function) {
    Call call = Call.at(function);
    if (call != null && call.isReference()) {
      return Views.isView(function, state) ? Origin.VIEW : ofResult(call);
    }
    Origins inside =
        body.contains(function) ? this : in(new Body(function.getLeaf(), true), function);
    return Expressions.codeOf(function).stream()
        .flatMap(code -> Expressions.resultsOf(code).stream())
        .map(inside::of)
        .reduce(Origin::worse)
        .orElse(Origin.UNKNOWN);
  }

  private Origin ofResult(Call call) {
    MethodSymbol method = call.method();
    if (Entente.declares(method)) {
      if (Entente.isEntryPoint(method)
          || isStatic(method)
          || call.isNamed("orElse|firstOf|retry")) {
        return Origin.UNKNOWN;
      }
      if (Entente.isScan(method, state)) {
        return tracesCursors ? Origin.FRESH : Origin.COPY;
      }
      return call.isNamed("drain|toList") ? Origin.COPY : Origin.VALUE;
    }
    if (Entente.isStructAccessor(method, state)) {
      return Origin.VALUE;
    }
    if (isInJdk(method) && call.isNamed("requireNonNull")) {
      return of(call.arguments().get(0));
    }
    if (call.is(Accessors.SAME, state)) {
      boolean isNew = tracesCursors && Cursors.isCursor(method.getReturnType(), state);
      return isNew ? Origin.FRESH : ofReceiver(call);
    }
    boolean isPart = call.is(Accessors.PART, state) || Accessors.fieldBehind(method, state) != null;
    return isPart ? element(ofReceiver(call), getType(call.tree())) : Origin.UNKNOWN;
  }

  /** A variable that is given objects of different origins, such as its own copy, is unknown. */
  private Origin ofLocal(VarSymbol variable) {
    TreePath declaration = file.declarationOf(variable);
    if (declaration == null || !body.contains(declaration)) {
      return Origin.SHARED;
    }
    return Stream.concat(
            ofBinding(declaration, variable).stream(),
            file.valuesOf(variable).stream().map(this::of))
        .reduce((one, other) -> one == other ? one : Origin.UNKNOWN)
        .orElse(Origin.UNKNOWN);
  }

  /** Returns the origin of what a parameter, a loop or a pattern puts in its variable. */
  private Optional<Origin> ofBinding(TreePath declaration, VarSymbol variable) {
    TreePath parent = declaration.getParentPath();
    if (parent.getLeaf() instanceof EnhancedForLoopTree loop) {
      return Optional.of(element(of(new TreePath(parent, loop.getExpression())), variable.type));
    }
    if (parent.getLeaf() instanceof LambdaExpressionTree) {
      return Optional.of(ofInput(parent, variable.type));
    }
    if (parent.getLeaf() instanceof MethodTree method) {
      int index = method.getParameters().indexOf(declaration.getLeaf());
      return Optional.of(ofParameter(method, index, variable.type));
    }
    TreePath test = parent.getParentPath();
    return parent.getLeaf() instanceof BindingPatternTree
            && test.getLeaf() instanceof InstanceOfTree tree
        ? Optional.of(of(new TreePath(test, tree.getExpression())))
        : Optional.empty();
  }

  /** With no caller in sight, a helper must be fit for any argument. */
  private Origin ofParameter(MethodTree tree, int index, Type type) {
    MethodSymbol method = getSymbol(tree);
    List<TreePath> calls = Callers.of(tree, state);
    return calls.isEmpty() && Entente.takesTxn(method)
        ? Origin.SHARED
        : atCalls(method, calls, (caller, call) -> caller.ofArgument(call, index, type));
  }

  private Origin ofArgument(Call call, int index, Type type) {
    if (call.isReference()) {
      return ofInput(call.path(), type);
    }
    return index < call.arguments().size() ? of(call.arguments().get(index)) : Origin.FRESH;
  }

  /** Returns the origin of what a function is called with. */
  private Origin ofInput(TreePath function, Type type) {
    Call call = Call.taking(function);
    if (call == null) {
      return Origin.UNKNOWN;
    }
    if (Entente.declares(call.method())) {
      return Origin.VALUE;
    }
    boolean getsElements =
        isInJdk(call.method())
            && !isStatic(call.method())
            && !call.isNamed("collect|reduce|mapMulti.*");
    return getsElements ? element(ofReceiver(call), type) : Origin.UNKNOWN;
  }

  /** Returns the origin of the enclosing instance that has a member. */
  private Origin ofThis(TreePath use, Symbol member) {
    for (TreePath path = use; path.getParentPath() != null; path = path.getParentPath()) {
      if (path.getParentPath().getLeaf() instanceof ClassTree type
          && getSymbol(type).isSubClass(member.owner, state.getTypes())) {
        if (body.contains(path.getParentPath())) {
          return Origin.FRESH;
        }
        if (path.getLeaf() instanceof MethodTree tree && body.contains(path)) {
          MethodSymbol method = getSymbol(tree);
          return method.getKind() == ElementKind.CONSTRUCTOR
              ? Origin.FRESH
              : once(method, Origin.UNKNOWN, () -> ofReceivers(method));
        }
        break;
      }
    }
    return Origin.SHARED;
  }

  private Origin ofReceivers(MethodSymbol method) {
    return Entente.takesTxn(method) && !file.showsHowUsed(method)
        ? Origin.SHARED
        : atCalls(method, file.usesOf(method), Origins::ofReceiver);
  }

  /** Returns the worst origin of something that bodies pass to a method. */
  private Origin atCalls(
      MethodSymbol method, List<TreePath> calls, BiFunction<Origins, Call, Origin> passed) {
    List<Origin> origins = new ArrayList<>();
    for (TreePath use : calls) {
      Body caller = Body.of(use, state.withPath(use));
      if (caller != null) {
        Origin origin = passed.apply(in(caller, use), new Call(use, method));
        // A caller that runs once may have its shared objects changed, whatever the others do.
        boolean isHarmless = origin == Origin.SHARED && body.mayRerun() && !caller.mayRerun();
        origins.add(isHarmless ? Origin.FRESH : origin);
      }
    }
    return origins.stream().reduce(Origin::worse).orElse(Origin.UNKNOWN);
  }

  private Origins in(Body other, TreePath place) {
    return new Origins(other, state.withPath(place), tracesCursors, traced);
  }

  /** The entries of a view write through to it. */
  private Origin element(Origin container, @Nullable Type type) {
    return container == Origin.VIEW && isAnyOf(type, List.of("java.util.Map$Entry"), state)
        ? container
        : container.part();
  }

  private Origin once(Symbol symbol, Origin guess, Supplier<Origin> trace) {
    Origin origin = traced.putIfAbsent(symbol, guess);
    if (origin == null) {
      origin = trace.get();
      traced.put(symbol, origin);
    }
    return origin;
  }
}
