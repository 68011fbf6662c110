package dev.entente.check;

import static com.google.errorprone.matchers.Matchers.anyOf;
import static dev.entente.check.Methods.methods;
import static dev.entente.check.Symbols.isStatic;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The methods that are known to change their receiver or an argument. */
final class Mutators {
  private static final String ATOMIC = "java.util.concurrent.atomic.";

  static final Matcher<ExpressionTree> ENDS_FUTURE =
      methods(
          "complete(Exceptionally|OnTimeout)?|cancel|orTimeout|obtrude(Value|Exception)",
          "java.util.concurrent.Future");

  private static final Matcher<ExpressionTree> OF_RECEIVER =
      anyOf(
          methods(
              "(add|remove|offer|poll|put|take)(First|Last)?|(add|remove|retain|replace)All|"
                  + "removeIf|remove(First|Last)Occurrence|add(All|If)Absent|clear|set|sort|push|"
                  + "pop|drainTo|(tryT|t)ransfer|addElement",
              "java.util.Collection"),
          methods(
              "put.*|remove|replace(All)?|compute.*|merge|clear|poll.*|setProperty",
              "java.util.Map"),
          methods("setValue", "java.util.Map$Entry"),
          methods("remove|add|set", "java.util.Iterator"),
          methods(
              "set.*|lazySet|getAnd.*|.*AndGet|(weakC|c)ompareAnd.*|attempt.*",
              ATOMIC + "AtomicBoolean",
              ATOMIC + "AtomicInteger",
              ATOMIC + "AtomicLong",
              ATOMIC + "AtomicReference",
              ATOMIC + "AtomicIntegerArray",
              ATOMIC + "AtomicLongArray",
              ATOMIC + "AtomicReferenceArray",
              ATOMIC + "AtomicMarkableReference",
              ATOMIC + "AtomicStampedReference"),
          methods(
              "add|increment|decrement|accumulate|reset|.*ThenReset",
              ATOMIC + "LongAdder",
              ATOMIC + "DoubleAdder",
              ATOMIC + "LongAccumulator",
              ATOMIC + "DoubleAccumulator"),
          methods(
              "append.*|insert|delete.*|replace|reverse|repeat|set.*",
              "java.lang.StringBuilder",
              "java.lang.StringBuffer"),
          methods("add|merge", "java.util.StringJoiner"),
          methods("set|clear|flip|and|andNot|or|xor", "java.util.BitSet"),
          methods("set.*|add|roll|clear", "java.util.Date", "java.util.Calendar"),
          methods("put.*|clear|flip|rewind|compact", "java.nio.Buffer"),
          methods(
              "write.*|append|read.*|skip.*|transferTo|reset",
              Streams.IN_MEMORY.toArray(String[]::new)),
          methods("set|remove", "java.lang.ThreadLocal"),
          ENDS_FUTURE);

  private static final Matcher<ExpressionTree> OF_FIRST_ARGUMENT =
      anyOf(
          methods("fill|sort|setAll|parallel.*", "java.util.Arrays"),
          methods(
              "addAll|copy|fill|replaceAll|reverse|rotate|shuffle|sort|swap",
              "java.util.Collections"),
          methods("drainTo", "java.util.concurrent.BlockingQueue"),
          methods(
              "set.*|lazySet|getAnd.*|.*AndGet|(weakC|c)ompareAnd.*",
              ATOMIC + "AtomicIntegerFieldUpdater",
              ATOMIC + "AtomicLongFieldUpdater",
              ATOMIC + "AtomicReferenceFieldUpdater"));

  private static final Matcher<ExpressionTree> ARRAYCOPY = methods("arraycopy", "java.lang.System");
  private static final int ARRAYCOPY_DESTINATION = 2;

  private Mutators() {}

  static boolean changesReceiver(Call call, VisitorState state) {
    return call.is(OF_RECEIVER, state)
        && !isStatic(call.method())
        && !Entente.takesTxn(call.method());
  }

  /** Returns the origin of what a call changes, if it is known to change something in a body. */
  static Optional<Origin> changedBy(Call call, VisitorState state) {
    boolean changesReceiver = changesReceiver(call, state);
    TreePath argument = changedArgument(call, state);
    List<TreePath> suppliers = Containers.suppliersOf(call, state);
    boolean changes = changesReceiver || argument != null || !suppliers.isEmpty();
    Body body = changes ? Body.of(call.path(), state) : null;
    if (body == null) {
      return Optional.empty();
    }
    Origins origins = new Origins(body, state);
    Origin receiver = changesReceiver ? origins.ofReceiver(call) : Origin.FRESH;
    Origin direct = argument == null ? receiver : receiver.worse(origins.of(argument));
    return Optional.of(suppliers.stream().map(origins::ofSupplied).reduce(direct, Origin::worse));
  }

  /** Returns the origin of the object that an assignment in a body changes. */
  static Optional<Origin> changedByAssigning(Tree variable, VisitorState state) {
    return Optional.ofNullable(Body.of(state.getPath(), state))
        .map(body -> new Origins(body, state).ofOwner(new TreePath(state.getPath(), variable)));
  }

  private static @Nullable TreePath changedArgument(Call call, VisitorState state) {
    if (call.arguments().isEmpty()) {
      return null;
    }
    if (call.is(ARRAYCOPY, state)) {
      return call.arguments().get(ARRAYCOPY_DESTINATION);
    }
    return call.is(OF_FIRST_ARGUMENT, state) ? call.arguments().get(0) : null;
  }
}
