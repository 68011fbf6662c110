package dev.entente.check;

import static com.google.errorprone.matchers.Matchers.allOf;
import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.matchers.Matchers.not;
import static com.google.errorprone.util.ASTHelpers.getType;
import static dev.entente.check.Methods.ALL;
import static dev.entente.check.Methods.methods;
import static dev.entente.check.Symbols.isAnyOf;
import static dev.entente.check.Symbols.isInJdk;
import static dev.entente.check.Symbols.isStatic;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Type;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognizes the use of a cursor: an object that gives each of its items once, on demand. */
final class Cursors {
  private static final List<String> TYPES =
      List.of(
          "java.util.Iterator",
          "java.util.Enumeration",
          "java.util.Spliterator",
          "java.util.stream.BaseStream");
  private static final List<String> ITERABLE_ONCE = List.of("java.nio.file.DirectoryStream");

  private static final Matcher<ExpressionTree> ADVANCES =
      anyOf(
          allOf(
              methods("next(Int|Long|Double)?|previous|forEachRemaining", "java.util.Iterator"),
              not(methods(ALL, "java.util.Scanner"))), // TxnIo reports a Scanner.
          methods("next(Element|Token)?|asIterator", "java.util.Enumeration"),
          methods("tryAdvance|trySplit|forEachRemaining", "java.util.Spliterator"),
          methods("(?!isParallel$)" + ALL, "java.util.stream.BaseStream"),
          methods("next|previous", "java.text.CharacterIterator", "java.text.BreakIterator"),
          methods("find|results", "java.util.regex.Matcher"));

  private static final Matcher<ExpressionTree> READS_BUFFER =
      methods("get(Char|Short|Int|Long|Float|Double)?", "java.nio.Buffer");
  private static final Matcher<ExpressionTree> ITERATES =
      methods("iterator|spliterator|forEach", "java.lang.Iterable");

  private Cursors() {}

  static boolean isCursor(@Nullable Type type, VisitorState state) {
    return type != null && isAnyOf(state.getTypes().erasure(type), TYPES, state);
  }

  /** Returns the origin of the cursor that a call in a body consumes, if there is one. */
  static Optional<Origin> consumedBy(Call call, VisitorState state) {
    if (Entente.takesTxn(call.method())) {
      return Optional.empty(); // The method is a body, and is checked as one.
    }
    TreePath receiver = call.receiver();
    if (receiver != null && call.is(ITERATES, state)) {
      return consumedByIterating(receiver, call.path(), state);
    }
    boolean advances =
        !isStatic(call.method()) && (call.is(ADVANCES, state) || movesPosition(call, state));
    List<TreePath> passed = passedCursors(call, state);
    Body body = advances || !passed.isEmpty() ? Body.of(call.path(), state) : null;
    if (body == null) {
      return Optional.empty();
    }
    Origins origins = Origins.ofCursors(body, state);
    return Stream.concat(
            advances ? Stream.of(origins.ofReceiver(call)) : Stream.empty(),
            passed.stream().map(origins::of))
        .reduce(Origin::worse);
  }

  /** Returns the origin of the cursor behind an {@code Iterable} such as {@code () -> iterator}. */
  static Optional<Origin> consumedByIterating(
      TreePath iterable, TreePath place, VisitorState state) {
    Body body = Body.of(place, state);
    if (body == null) {
      return Optional.empty();
    }
    Origins origins = Origins.ofCursors(body, state);
    if (isAnyOf(getType(iterable.getLeaf()), ITERABLE_ONCE, state)) {
      return Optional.of(origins.of(iterable));
    }
    return Expressions.sourcesOf(iterable, state).stream()
        .map(
            source -> {
              Call call = Call.at(source);
              return call != null && call.isReference() && call.is(ADVANCES, state)
                  ? origins.ofReceiver(call)
                  : origins.ofSupplied(source);
            })
        .reduce(Origin::worse);
  }

  /** A buffer's {@code get} moves its position unless the first argument is an index. */
  private static boolean movesPosition(Call call, VisitorState state) {
    return call.is(READS_BUFFER, state)
        && call.method().getParameters().stream()
            .limit(1)
            .noneMatch(first -> first.type.isPrimitive());
  }

  /** A method that asks for a cursor consumes it. A constructor might only keep it. */
  private static List<TreePath> passedCursors(Call call, VisitorState state) {
    if (call.isConstructor() && !isInJdk(call.method())) {
      return List.of();
    }
    return call.arguments().stream()
        .filter(argument -> isCursor(call.parameterFor(argument), state))
        .toList();
  }
}
