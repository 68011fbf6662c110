package dev.entente.stress.histories;

import dev.entente.InvariantException;
import dev.entente.Registration;
import dev.entente.Stm;
import dev.entente.Txn;
import dev.entente.stress.checker.Access;
import dev.entente.stress.support.Violation;
import java.util.List;
import java.util.function.Consumer;

/**
 * An invariant over two reads, of which the first decides what the second is. One state in four
 * breaks it, so two commits that each keep it often break it together.
 */
record Rule(Access selector, Access ifEven, Access ifOdd) {
  /** Makes the calls with this rule in force, unless it is false at first. */
  void enforceDuring(List<Consumer<Client>> calls, Client client) {
    Memory memory = client.memory();
    Registration registration;
    try {
      registration = Stm.invariant(toString(), tx -> holds(tx, memory));
    } catch (InvariantException falseAtFirst) {
      return;
    }
    try (registration) {
      for (Consumer<Client> call : calls) {
        call.accept(client);
        if (!Stm.atomicallyGet(tx -> holds(tx, memory))) {
          throw new Violation("A commit has broken " + this);
        }
      }
    }
  }

  private boolean holds(Txn tx, Memory memory) {
    long first = memory.perform(tx, selector);
    return (first + memory.perform(tx, first % 2 == 0 ? ifEven : ifOdd)) % 4 != 3;
  }
}
