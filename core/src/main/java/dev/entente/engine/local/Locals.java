package dev.entente.engine.local;

import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.Participant;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.Transaction;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that an attempt has given to its transaction-local variables. */
public final class Locals implements Participant {
  private final IdentityHashMap<Object, Binding> current = new IdentityHashMap<>(4);

  /** The bindings that a block may have to undo, oldest first. */
  private final List<Binding> log = new ArrayList<>();

  private record Binding(Object variable, @Nullable Object value, @Nullable Binding earlier) {}

  private Locals() {}

  @SuppressWarnings("ReferenceEquality") // a body can tell equal objects apart
  public static @Nullable Object get(
      Transaction transaction, Object variable, @Nullable Object initial) {
    requireAllowed(transaction);
    Locals locals = transaction.call == null ? null : transaction.call.find(Locals.class);
    Binding binding = locals == null ? null : locals.current.get(variable);
    Object value = binding == null ? initial : binding.value;
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.add(again -> get(again, variable, initial) == value);
    }
    return value;
  }

  public static void set(Transaction transaction, Object variable, @Nullable Object value) {
    requireAllowed(transaction);
    Call call = transaction.call();
    Locals found = call.find(Locals.class);
    Locals locals = found != null ? found : call.add(new Locals());
    boolean inBlock = transaction.writes.scope() != null;
    Binding binding = new Binding(variable, value, inBlock ? locals.current.get(variable) : null);
    if (inBlock) {
      locals.log.add(binding);
    }
    locals.current.put(variable, binding);
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.addEffect(again -> set(again, variable, value));
    }
  }

  private static void requireAllowed(Transaction transaction) {
    if (transaction.call != null && transaction.call.sharedStateOnly) {
      throw new IllegalStateException(
          "An invariant cannot use a TxnLocal, since it must hold whichever transaction asks. Check"
              + " such a rule in beforeCommit.");
    }
  }

  @Override
  public int position() {
    return log.size();
  }

  @Override
  public void undoTo(int position, boolean observed) {
    for (int i = log.size() - 1; i >= position; i--) {
      Binding binding = log.get(i);
      if (binding.earlier == null) {
        current.remove(binding.variable);
      } else {
        current.put(binding.variable, binding.earlier);
      }
      log.remove(i);
    }
  }
}
