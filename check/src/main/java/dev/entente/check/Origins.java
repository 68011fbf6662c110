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

/** Traces the objects that a body uses back to their {@link Origin}, within one file. */
final class Origins {
  private final Body body;
  private final VisitorState state;
  private final SourceFile file;

  /** What is known so far. A symbol that is still being traced is unknown, which ends a cycle. */
  private final Map<Symbol, Origin> traced;

  Origins(Body body, VisitorState state) {
    this(body, state, new HashMap<>());
  }

  private Origins(Body body, VisitorState state, Map<Symbol, Origin> traced) {
    this.body = body;
    this.state = state;
    this.file = SourceFile.of(state);
    this.traced = traced;
  }

  Origin of(TreePath expression) {
    TreePath path = innermost(expression);
    Tree tree = path.getLeaf();
    if (Views.isView(path, state)) {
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
        return once(variable, () -> ofLocal(variable));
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

  private Origin ofResult(Call call) {
    MethodSymbol method = call.method();
    if (Entente.declares(method)) {
      if (Entente.isEntryPoint(method)
          || isStatic(method)
          || call.isNamed("orElse|firstOf|retry")) {
        return Origin.UNKNOWN;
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
      return ofReceiver(call);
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
      return Optional.of(
          atCalls(
              getSymbol(method), (caller, call) -> caller.ofArgument(call, index, variable.type)));
    }
    TreePath test = parent.getParentPath();
    return parent.getLeaf() instanceof BindingPatternTree
            && test.getLeaf() instanceof InstanceOfTree tree
        ? Optional.of(of(new TreePath(test, tree.getExpression())))
        : Optional.empty();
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
              : once(method, () -> atCalls(method, Origins::ofReceiver));
        }
        break;
      }
    }
    return Origin.SHARED;
  }

  /** Returns the worst origin of something that the bodies in this file pass to a method. */
  private Origin atCalls(MethodSymbol method, BiFunction<Origins, Call, Origin> passed) {
    if (Entente.takesTxn(method) && !file.showsHowUsed(method)) {
      return Origin.SHARED;
    }
    List<Origin> origins = new ArrayList<>();
    for (TreePath use : file.usesOf(method)) {
      Body caller = Body.of(use, state);
      if (caller != null) {
        origins.add(passed.apply(new Origins(caller, state, traced), new Call(use, method)));
      }
    }
    return origins.stream().reduce(Origin::worse).orElse(Origin.UNKNOWN);
  }

  /** The entries of a view write through to it. */
  private Origin element(Origin container, @Nullable Type type) {
    return container == Origin.VIEW && isAnyOf(type, List.of("java.util.Map$Entry"), state)
        ? container
        : container.part();
  }

  private Origin once(Symbol symbol, Supplier<Origin> trace) {
    Origin origin = traced.putIfAbsent(symbol, Origin.UNKNOWN);
    if (origin == null) {
      origin = trace.get();
      traced.put(symbol, origin);
    }
    return origin;
  }
}
