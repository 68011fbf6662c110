package dev.entente.stress.lincheck;

import dev.entente.benchmarks.lists.Algorithm;
import dev.entente.benchmarks.lists.IntList;
import java.util.List;

/** One of the benchmarks' lists, for Lincheck. */
public abstract class ListOperations {
  private final IntList list;

  ListOperations(Algorithm algorithm) {
    list = algorithm.create();
  }

  public void add(int value) {
    list.addToTail(value);
  }

  public boolean find(int value) {
    return list.find(value);
  }

  public boolean delete(int value) {
    return list.delete(value);
  }

  public List<Integer> values() {
    return list.values();
  }

  /** The specification of the others. */
  public static class Sequential extends ListOperations {
    public Sequential() {
      super(Algorithm.SEQUENTIAL);
    }
  }

  public static class OneTransaction extends ListOperations {
    public OneTransaction() {
      super(Algorithm.STM);
    }
  }

  public static class Lazy extends ListOperations {
    public Lazy() {
      super(Algorithm.LAZY);
    }
  }

  public static class Mlc extends ListOperations {
    public Mlc() {
      super(Algorithm.MLC);
    }
  }

  public static class MlcUsingStm extends ListOperations {
    public MlcUsingStm() {
      super(Algorithm.MLC_USING_STM);
    }
  }

  public static class Cas extends ListOperations {
    public Cas() {
      super(Algorithm.CAS);
    }
  }

  public static class CasUsingStm extends ListOperations {
    public CasUsingStm() {
      super(Algorithm.CAS_USING_STM);
    }
  }

  public static class CasUsingStmPeek extends ListOperations {
    public CasUsingStmPeek() {
      super(Algorithm.CAS_USING_STM_PEEK);
    }
  }
}
