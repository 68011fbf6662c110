package dev.entente.engine.variable;

import dev.entente.engine.cell.Cell;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Divides a flat array among cells, 32 consecutive elements to each. An element's slot is its index
 * in the whole array. A cell costs 40 bytes, so a smaller chunk would take a {@code long} element
 * over 10 bytes.
 */
public final class Chunks {
  private static final int SHIFT = 5;

  private Chunks() {}

  public static int checkLength(int length) {
    if (length < 0) {
      throw new IllegalArgumentException("An array's length cannot be negative: " + length);
    }
    return length;
  }

  public static LongChunk[] of(Object array, long[] elements) {
    return divide(elements.length, LongChunk[]::new, () -> new LongChunk(array, elements));
  }

  public static RefChunk[] of(Object array, @Nullable Object[] elements) {
    return divide(elements.length, RefChunk[]::new, () -> new RefChunk(array, elements));
  }

  /** Returns the number of the chunk that guards an element. */
  public static int holding(int index) {
    return index >> SHIFT;
  }

  private static <C extends Cell> C[] divide(
      int length, IntFunction<C[]> table, Supplier<C> chunk) {
    C[] chunks = table.apply(holding(length - 1) + 1);
    for (int i = 0; i < chunks.length; i++) {
      chunks[i] = chunk.get();
    }
    return chunks;
  }

  private abstract static class Chunk extends Cell implements Part {
    private final Object array;

    Chunk(Object array) {
      this.array = array;
    }

    @Override
    public Object whole() {
      return array;
    }

    @Override
    public String role() {
      return "";
    }
  }

  /** A chunk of a {@code long[]}. See {@link LongCell} for its access modes. */
  public static final class LongChunk extends Chunk {
    private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(long[].class);

    final long[] elements;

    private LongChunk(Object array, long[] elements) {
      super(array);
      this.elements = elements;
    }

    @Override
    protected boolean holdsRef(int slot) {
      return false;
    }

    @Override
    protected long bitsAt(int slot) {
      return (long) ELEMENT.getOpaque(elements, slot);
    }

    @Override
    protected long bitsAtRest(int slot) {
      return elements[slot];
    }

    @Override
    protected void store(int slot, long bits, @Nullable Object ref) {
      ELEMENT.setOpaque(elements, slot, bits);
    }
  }

  /** A chunk of an {@code Object[]}. */
  public static final class RefChunk extends Chunk {
    final @Nullable Object[] elements;

    private RefChunk(Object array, @Nullable Object[] elements) {
      super(array);
      this.elements = elements;
    }

    @Override
    protected boolean holdsRef(int slot) {
      return true;
    }

    @Override
    protected @Nullable Object refAt(int slot) {
      return elements[slot];
    }

    @Override
    protected void store(int slot, long bits, @Nullable Object ref) {
      elements[slot] = ref;
    }
  }
}
