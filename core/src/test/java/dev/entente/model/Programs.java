package dev.entente.model;

import dev.entente.support.Kind;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Draws random programs. */
final class Programs {
  private static final int SCALAR_KINDS = 2;
  private static final int MAX_DEPTH = 4;

  private final Random random;
  private final int cellCount;
  private final int maxSteps;
  private final boolean readOnly;

  /** Neither a snapshot nor a replay keeps track of {@code peek}. */
  private boolean mayPeek;

  /** The cells are as many of each {@link Kind}, in order, so the scalars come first. */
  Programs(Random random, int cellCount, int maxSteps, boolean readOnly) {
    this.readOnly = readOnly;
    this.mayPeek = !readOnly;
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
          List.of(
              Controls.Retry::new,
              Controls.Throw::new,
              () -> new Accesses.CheckEven(cell()),
              () -> new Deferrals.AwaitEven(scalar())));
    }
    return depth < MAX_DEPTH && random.nextInt(maxSteps) < 2 ? compound(depth + 1) : simple();
  }

  private Step simple() {
    return readOnly || random.nextBoolean() ? observation() : change();
  }

  private Step change() {
    return oneOf(
        List.of(
            () -> new Accesses.Write(cell(), number()),
            () -> new Accesses.GetAndSet(cell(), number()),
            () -> new Accesses.Add(cell(), number()),
            () ->
                oneOf(
                    List.of(
                        () -> new Deferrals.Update(scalar(), number()),
                        () -> new Deferrals.Swap(scalar(), scalar()),
                        () -> new Deferrals.Subtract(scalar(), scalar(), scalar())))));
  }

  private Step reused(int depth) {
    boolean outside = mayPeek;
    mayPeek = false;
    Step body = sequence(depth);
    mayPeek = outside;
    return new Controls.Reused(body);
  }

  private Step carry(int depth) {
    Deferrals.Use[] uses = Deferrals.Use.values();
    Deferrals.Use use = uses[random.nextInt(readOnly ? uses.length - 1 : uses.length)];
    return new Deferrals.Carry(scalar(), number(), sequence(depth), use, scalar());
  }

  private Step observation() {
    return oneOf(
        List.of(
            () -> new Accesses.Read(cell()),
            () -> mayPeek ? new Accesses.Peek(cell()) : new Accesses.Read(cell()),
            () -> new Deferrals.IsAbove(scalar(), number()),
            this::localAccess,
            () -> new Controls.Hooks(number())));
  }

  /** Even a snapshot may set a transaction-local variable. */
  private Step localAccess() {
    int local = random.nextInt(Model.LOCAL_COUNT);
    return random.nextBoolean()
        ? new Accesses.ReadLocal(local)
        : new Accesses.WriteLocal(local, number());
  }

  private Step compound(int depth) {
    return oneOf(
        List.of(
            () -> new Controls.Nested(sequence(depth)),
            () -> reused(depth),
            () -> carry(depth),
            () -> new Controls.Catch(compound(depth)),
            () -> new Controls.Catch(new Controls.Nested(sequence(depth))),
            () -> new Controls.BeforeCommit(sequence(depth)),
            () -> new Controls.OrElseRun(sequence(depth), sequence(depth)),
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

  private int scalar() {
    return random.nextInt(cellCount / Kind.values().length * SCALAR_KINDS);
  }

  private int number() {
    return random.nextInt(-99, 100);
  }
}
