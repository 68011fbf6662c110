package dev.entente.engine.local;

import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Participant;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The actions that an attempt has registered for the end of its outermost body. */
public final class LastActions implements Participant {
  private final List<Consumer<Handle>> actions = new ArrayList<>();

  private LastActions() {}

  public static void add(Transaction transaction, Consumer<Handle> action) {
    Call call = transaction.call();
    LastActions found = call.find(LastActions.class);
    (found != null ? found : call.add(new LastActions())).actions.add(action);
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.addEffect(again -> add(again, action));
    }
  }

  @Override
  public int position() {
    return actions.size();
  }

  @Override
  public void undoTo(int position, boolean observed) {
    actions.subList(position, actions.size()).clear();
  }

  /** An action may register more. */
  @Override
  public void endOfBody(Handle handle) {
    for (int i = 0; i < actions.size(); i++) {
      actions.get(i).accept(handle);
      Transaction.of(handle).requireRunning();
    }
  }
}
