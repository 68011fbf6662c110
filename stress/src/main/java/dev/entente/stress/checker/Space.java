package dev.entente.stress.checker;

/** A numbered row of places that hold a {@code long}. All start at 0, which also means absent. */
public enum Space {
  VARIABLE(24),
  NUMBER(6),
  ARRAY(40),
  LONG_ARRAY(40),
  STRUCT(6),
  SLOW_STRUCT(6),
  MAP(24),
  SORTED_MAP(160),
  SORTED_SET(160),
  QUEUE(3);

  public final int size;

  Space(int size) {
    this.size = size;
  }

  public boolean isMap() {
    return this == MAP || this == SORTED_MAP;
  }
}
