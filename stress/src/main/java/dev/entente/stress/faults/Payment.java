package dev.entente.stress.faults;

import dev.entente.Stm;
import dev.entente.Transactor;
import dev.entente.Txn;
import dev.entente.stress.faults.Ledger.Credit;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** One kind of transaction on a ledger. */
record Payment(Entry entry, Credit credit) {
  static final Transactor NAMED = Stm.named("payment");
  static final List<Payment> ALL = all();

  /** How it starts. */
  enum Entry {
    ORDINARY,
    FINALIZED,
    IRREVOCABLE
  }

  private static List<Payment> all() {
    List<Payment> all = new ArrayList<>();
    for (Entry entry : Entry.values()) {
      for (Credit credit : Credit.values()) {
        if (entry != Entry.IRREVOCABLE || credit != Credit.WAIT) {
          all.add(new Payment(entry, credit));
        }
      }
    }
    return List.copyOf(all);
  }

  static Payment any(RandomGenerator random) {
    return ALL.get(random.nextInt(ALL.size()));
  }

  void make(Ledger ledger, Transactor transactor) {
    switch (entry) {
      case ORDINARY -> transactor.atomically(tx -> pay(tx, ledger));
      case IRREVOCABLE -> transactor.irrevocably(tx -> pay(tx, ledger));
      case FINALIZED ->
          transactor.atomicallyWith(
              tx -> pay(tx, ledger), result -> ledger.hazard.pass(Spot.FINALIZER));
    }
  }

  private boolean pay(Txn tx, Ledger ledger) {
    ledger.pay(tx, credit);
    return true;
  }
}
