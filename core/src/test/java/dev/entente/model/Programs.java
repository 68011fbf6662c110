package dev.entente.model;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Draws random programs. */
final class Programs {
  private static final int MAX_DEPTH = 4;

  private final Random random;
  private final int cellCount;
  private final int maxSteps;

  Programs(Random random, int cellCount, int maxSteps) {
    this.random = random;
    this.cellCount = cellCount;
    this.maxSteps = maxSteps;
  }

  Step next() {
    return sequence(0);
  }

  private Step sequence(int depth) {
    int length = random.nextInt(maxSteps + 1);
    return new Controls.Sequence(Stream.generate(() -> step(depth)).limit(length).toList());
  }

  /** The odds are scaled so that a sequence of any length has about one compound step. */
  private Step step(int depth) {
    if (random.nextInt(2 * maxSteps) == 0) {
      return oneOf(
          List.of(Controls.Retry::new, Controls.Throw::new, () -> new Accesses.CheckEven(cell())));
    }
    return depth < MAX_DEPTH && random.nextInt(maxSteps) < 2 ? compound(depth + 1) : simple();
  }

  private Step simple() {
    return oneOf(
        List.of(
            () -> new Accesses.Read(cell()),
            () -> new Accesses.Peek(cell()),
            () -> new Accesses.Write(cell(), number()),
            () -> new Accesses.Add(cell(), number()),
            () -> new Controls.Hooks(number())));
  }

  private Step compound(int depth) {
    return oneOf(
        List.of(
            () -> new Controls.Nested(sequence(depth)),
            () -> new Controls.Catch(compound(depth)),
            () -> new Controls.Catch(new Controls.Nested(sequence(depth))),
            () -> new Controls.OrElse(sequence(depth), sequence(depth)),
            () ->
                new Controls.FirstOf(List.of(sequence(depth), sequence(depth), sequence(depth)))));
  }

  private Step oneOf(List<Supplier<Step>> options) {
    return options.get(random.nextInt(options.size())).get();
  }

  private int cell() {
    return random.nextInt(cellCount);
  }

  private int number() {
    return random.nextInt(-99, 100);
  }
}
