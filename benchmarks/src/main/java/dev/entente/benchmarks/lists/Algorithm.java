package dev.entente.benchmarks.lists;

import java.util.Locale;

/** The paper's lists. */
public enum Algorithm {
  CAS_USING_STM_PEEK,
  CAS,
  SEQUENTIAL,
  CAS_USING_STM,
  STM,
  LAZY,
  MLC,
  MLC_USING_STM;

  /** Makes an empty list. */
  public IntList create() {
    return switch (this) {
      case CAS_USING_STM_PEEK -> new CasList(Pointer.Peeking::new);
      case CAS -> new CasList(Pointer.Atomic::new);
      case SEQUENTIAL -> new SequentialList();
      case CAS_USING_STM -> new CasList(Pointer.Transactional::new);
      case STM -> new StmList();
      case LAZY -> new LazyList();
      case MLC -> new LockCouplingList(MVar.Locking::new);
      case MLC_USING_STM -> new LockCouplingList(MVar.Transactional::new);
    };
  }

  String contenderName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
