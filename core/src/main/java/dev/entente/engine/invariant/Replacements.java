package dev.entente.engine.invariant;

import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.Participant;
import dev.entente.engine.kernel.Transaction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The evaluations that an attempt has replaced. Its outcome decides which lose their marks. */
final class Replacements implements Participant {
  private final List<Invariant.Evaluation> replaced = new ArrayList<>();
  private final List<Invariant.Evaluation> made = new ArrayList<>();

  private Replacements() {}

  static void add(
      Transaction transaction,
      Invariant.@Nullable Evaluation last,
      Invariant.@Nullable Evaluation next) {
    Call call = transaction.call();
    Replacements found = call.find(Replacements.class);
    Replacements own = found != null ? found : call.add(new Replacements());
    if (last != null) {
      own.replaced.add(last);
    }
    if (next != null) {
      own.made.add(next);
    }
  }

  static boolean wasMadeIn(Transaction transaction, Invariant.Evaluation evaluation) {
    Replacements own = transaction.call().find(Replacements.class);
    return own != null && own.made.contains(evaluation);
  }

  @Override
  public void endAttempt(int outcome) {
    for (Invariant.Evaluation evaluation : outcome == Transaction.COMMITTED ? replaced : made) {
      evaluation.unmark();
    }
  }
}
