package dev.entente.check;

import static com.google.errorprone.util.ASTHelpers.getType;
import static com.google.errorprone.util.ASTHelpers.hasAnnotation;
import static dev.entente.check.Symbols.nameOf;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Recognizes Entente's API by name, so that the checks need not load it. */
final class Entente {
  private static final Pattern API =
      Pattern.compile(
          "dev\\.entente\\.((collection|sync)\\.)?"
              + "(Stm|Transactor|Txn|TxnLocal|Deferred|(Abstract)?T[A-Z].*)");
  private static final Set<String> ENTRY_POINTS =
      Set.of("dev.entente.Stm", "dev.entente.Transactor");

  private Entente() {}

  static boolean isTxn(@Nullable Type type) {
    return type != null && nameOf(type).equals("dev.entente.Txn");
  }

  static boolean takesTxn(MethodSymbol method) {
    return method.getParameters().stream().anyMatch(parameter -> isTxn(parameter.type));
  }

  /** Whether a lambda or a method reference is called with a transaction. */
  static boolean takesTxn(Tree function, VisitorState state) {
    Type type = getType(function);
    return type != null
        && state.getTypes().findDescriptorType(type).getParameterTypes().stream()
            .anyMatch(Entente::isTxn);
  }

  static boolean declares(MethodSymbol method) {
    return API.matcher(nameOf(method.owner.type)).matches();
  }

  /** Whether the method is one of those that start a transaction. */
  static boolean isEntryPoint(MethodSymbol method) {
    return ENTRY_POINTS.contains(nameOf(method.owner.type));
  }

  /** Whether a call runs its first argument as a transaction, on the calling thread. */
  static boolean startsTransaction(Call call) {
    return isEntryPoint(call.method())
        && call.isNamed("atomically(Get|With)?|snapshot|irrevocably");
  }

  /** Whether the method returns a stream that reads through the transaction as it is consumed. */
  static boolean isScan(MethodSymbol method, VisitorState state) {
    return declares(method) && takesTxn(method) && Cursors.isCursor(method.getReturnType(), state);
  }

  /** Whether the method belongs to {@code TxnLocal}, whose value ends with the attempt. */
  static boolean isLocal(MethodSymbol method) {
    return nameOf(method.owner.type).equals("dev.entente.TxnLocal");
  }

  static boolean isHook(Call call) {
    return isTxn(call.method().owner.type) && call.isNamed("afterCommit|afterRollback");
  }

  /** Whether the method gets or sets a mutable field of a struct. */
  static boolean isStructAccessor(MethodSymbol method, VisitorState state) {
    return method.getModifiers().contains(Modifier.ABSTRACT)
        && takesTxn(method)
        && hasAnnotation(method.owner, "dev.entente.Struct", state);
  }
}
