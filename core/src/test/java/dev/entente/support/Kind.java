package dev.entente.support;

import dev.entente.Deferred;
import dev.entente.TArray;
import dev.entente.TLong;
import dev.entente.TLongArray;
import dev.entente.TStruct;
import dev.entente.TVar;
import dev.entente.Txn;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The types of variable, so that one test covers them all. Cells start at 0. */
public enum Kind {
  VAR,
  LONG,
  ARRAY,
  LONG_ARRAY,
  STRUCT;

  /** Not the first element of a chunk, nor in the first chunk. */
  private static final int INDEX = 33;

  /** Returns a cell that shares nothing with any other. */
  public Cell cell() {
    return cells(INDEX + 1).get(INDEX);
  }

  /** Returns a variable with this value, for the kinds that hold only one. */
  public Scalar scalar(long initial) {
    Scalar scalar = (Scalar) cells(1).get(0);
    scalar.commit(initial);
    return scalar;
  }

  /** Returns cells that share one array or struct, where this kind is one. */
  public List<Cell> cells(int count) {
    IntFunction<Cell> cellAt =
        switch (this) {
          case VAR -> index -> new VarCell(TVar.of(0L));
          case LONG -> index -> new LongCell(TLong.of(0));
          case ARRAY -> {
            TArray<Long> array = TArray.filled(count, 0L);
            yield index -> new ArrayCell(array, index);
          }
          case LONG_ARRAY -> {
            TLongArray array = TLongArray.ofLength(count);
            yield index -> new LongArrayCell(array, index);
          }
          case STRUCT -> {
            Object[] zeros = Collections.nCopies(count / 2, 0L).toArray();
            TStruct struct = TStruct.copyOf(new long[count - zeros.length], zeros);
            yield index ->
                index % 2 == 0 ? new WordCell(struct, index / 2) : new RefCell(struct, index / 2);
          }
        };
    return IntStream.range(0, count).mapToObj(cellAt).toList();
  }

  private record VarCell(TVar<Long> variable) implements Scalar {
    @Override
    public boolean test(Txn tx, LongPredicate predicate) {
      return variable.test(tx, predicate::test);
    }

    @Override
    public Deferred<Long> defer(Txn tx) {
      return variable.defer(tx);
    }

    @Override
    public void setDeferred(Txn tx, Deferred<Long> value) {
      variable.setDeferred(tx, value);
    }

    @Override
    public void updateDeferred(Txn tx, UnaryOperator<Long> function) {
      variable.updateDeferred(tx, function);
    }

    @Override
    public long get(Txn tx) {
      return variable.get(tx);
    }

    @Override
    public void set(Txn tx, long value) {
      variable.set(tx, value);
    }

    @Override
    public void add(Txn tx, long delta) {
      variable.update(tx, value -> value + delta);
    }

    @Override
    public long peek() {
      return variable.peek();
    }
  }

  private record LongCell(TLong variable) implements Scalar {
    @Override
    public boolean test(Txn tx, LongPredicate predicate) {
      return variable.test(tx, predicate);
    }

    @Override
    public Deferred<Long> defer(Txn tx) {
      return variable.defer(tx);
    }

    @Override
    public void setDeferred(Txn tx, Deferred<Long> value) {
      variable.setDeferred(tx, value);
    }

    @Override
    public long get(Txn tx) {
      return variable.get(tx);
    }

    @Override
    public void set(Txn tx, long value) {
      variable.set(tx, value);
    }

    @Override
    public void add(Txn tx, long delta) {
      variable.add(tx, delta);
    }

    @Override
    public long peek() {
      return variable.peek();
    }
  }

  private record ArrayCell(TArray<Long> variable, int index) implements Cell {
    @Override
    public long get(Txn tx) {
      return variable.get(tx, index);
    }

    @Override
    public void set(Txn tx, long value) {
      variable.set(tx, index, value);
    }

    @Override
    public long peek() {
      return variable.peek(index);
    }
  }

  private record LongArrayCell(TLongArray variable, int index) implements Cell {
    @Override
    public long get(Txn tx) {
      return variable.get(tx, index);
    }

    @Override
    public void set(Txn tx, long value) {
      variable.set(tx, index, value);
    }

    @Override
    public void add(Txn tx, long delta) {
      variable.add(tx, index, delta);
    }

    @Override
    public long peek() {
      return variable.peek(index);
    }
  }

  private record WordCell(TStruct variable, int index) implements Cell {
    @Override
    public long get(Txn tx) {
      return variable.getWord(tx, index);
    }

    @Override
    public void set(Txn tx, long value) {
      variable.setWord(tx, index, value);
    }

    @Override
    public long peek() {
      return variable.peekWord(index);
    }
  }

  private record RefCell(TStruct variable, int index) implements Cell {
    @Override
    public long get(Txn tx) {
      return (Long) variable.getRef(tx, index);
    }

    @Override
    public void set(Txn tx, long value) {
      variable.setRef(tx, index, value);
    }

    @Override
    public long peek() {
      return (Long) variable.peekRef(index);
    }
  }
}
