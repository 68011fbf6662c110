package dev.entente.processor.running;

import dev.entente.Struct;
import dev.entente.Txn;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** Declarations whose generated code the build also holds to every linter. */
@NullMarked
final class Shapes {
  private Shapes() {}

  @Struct
  interface Node<K extends Comparable<? super K>, V extends @Nullable Object> {
    K key();

    V value(Txn tx);

    void setValue(Txn tx, V value);

    @Nullable Node<K, V> next(Txn tx);

    void setNext(Txn tx, @Nullable Node<K, V> value);
  }

  @Struct
  interface Team {
    @Nullable Player captain(Txn tx);

    /** Stricter than the getter: a team that has had a captain always has one. */
    void setCaptain(Txn tx, Player value);
  }

  @Struct
  interface Player {
    Team team();
  }

  @Struct
  interface Tables {
    @Nullable String[] names(Txn tx);

    void setNames(Txn tx, @Nullable String... value);

    int @Nullable [] scores(Txn tx);

    void setScores(Txn tx, int @Nullable [] value);

    Map.@Nullable Entry<String, ? extends List<?>[]> entry();
  }

  interface Holder<T extends @Nullable Object> {
    T item(Txn tx);

    void setItem(Txn tx, T value);

    @Nullable T spare();
  }

  interface Labelled {
    CharSequence label();

    int size();
  }

  @Struct
  interface Box extends Holder<String>, Labelled {
    boolean isOpen(Txn tx);

    void setOpen(Txn tx, boolean value);

    @Override
    String label();

    @Override
    default int size() {
      return 1;
    }

    @Override
    String toString();
  }

  @Struct
  interface MaybeBox extends Holder<@Nullable String> {}

  @Struct
  @NullUnmarked
  interface Unmarked {
    String loose();

    @NonNull String strict();
  }

  /** Named after keywords, the generated code's variables and the superclass's members. */
  @Struct
  interface Awkward {
    int index(Txn tx);

    void setIndex(Txn tx, int value);

    String value(Txn tx);

    void setValue(Txn tx, String value);

    double getDouble(Txn tx);

    void setDouble(Txn tx, double value);

    int tx();

    int word();

    int hash();

    int readWord();

    String getObjects();

    String getURLPath();
  }
}
