package dev.entente.stress.histories;

import dev.entente.stress.checker.Access;
import dev.entente.stress.checker.Space;
import dev.entente.stress.checker.Verb;
import dev.entente.stress.support.Planted;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the random calls of one round. Each round has only a few spaces, and most accesses go to
 * three places in each, so that transactions collide.
 */
final class Programs {
  private static final int HOT_PLACES = 3;
  private static final int MAX_DEPTH = 2;
  private static final List<Space> SCALARS = List.of(Space.VARIABLE, Space.NUMBER);
  private static final List<Space> WITH_LISTENERS =
      List.of(Space.VARIABLE, Space.NUMBER, Space.MAP, Space.SORTED_MAP);
  private static final List<Space> WITH_CALLBACKS =
      List.of(Space.VARIABLE, Space.NUMBER, Space.MAP, Space.SORTED_MAP, Space.QUEUE);

  /** Reads enough variables for the engine to stop logging a body that always does so. */
  static final Step SURVEY = Step.sequence(readAll(Space.VARIABLE).toList());

  static final Step READ_EVERYTHING =
      Step.sequence(Stream.of(Space.values()).flatMap(Programs::readAll).toList());

  private final Variant variant;
  private final Random random;
  private final List<Space> spaces;

  /** Of ten calls, how many are small. */
  private final int smallShare;

  Programs(Variant variant, Random random) {
    this.variant = variant;
    this.random = random;
    this.smallShare =
        switch (variant) {
          case PLAIN, LISTENERS, INVARIANTS -> pick(List.of(0, 3, 7, 10));
          case POOL, CATCHING, KEYS, ASYNC -> 1;
        };
    List<Space> choices =
        switch (variant) {
          case CATCHING, KEYS -> WITH_CALLBACKS;
          case LISTENERS -> smallShare > 5 ? SCALARS : WITH_LISTENERS;
          case PLAIN, POOL, ASYNC, INVARIANTS -> smallShare > 5 ? SCALARS : List.of(Space.values());
        };
    this.spaces = Stream.generate(() -> pick(choices)).limit(random.nextInt(1, 5)).toList();
  }

  Consumer<Client> call() {
    if (variant == Variant.LISTENERS && random.nextInt(20) == 0) {
      return listening();
    }
    if (variant == Variant.INVARIANTS && random.nextInt(10) == 0) {
      Rule rule = new Rule(read(), read(), read());
      List<Consumer<Client>> calls = severalCalls();
      return client -> rule.enforceDuring(calls, client);
    }
    return singleCall();
  }

  /** Starts a listener. One in three is closed after some calls, and the others stay. */
  private Consumer<Client> listening() {
    Space space = pick(spaces);
    int index = hotIndex(space);
    boolean follows = space.isMap() && random.nextBoolean();
    List<Consumer<Client>> untilClosed = random.nextInt(3) == 0 ? severalCalls() : List.of();
    return client -> {
      Replica replica = new Replica(client.memory(), space, index, follows);
      client.memory().replicas.add(replica);
      if (!untilClosed.isEmpty()) {
        untilClosed.forEach(call -> call.accept(client));
        replica.close();
      }
    };
  }

  private List<Consumer<Client>> severalCalls() {
    return Stream.generate(this::singleCall).limit(random.nextInt(1, 16)).toList();
  }

  private Consumer<Client> singleCall() {
    if (random.nextInt(10) == 0) {
      Space space = pick(spaces);
      int index = hotIndex(space);
      return client -> client.peek(space, index);
    }
    if (random.nextInt(10) < smallShare) {
      return call(Entry.SMALL, small());
    }
    if (variant == Variant.CATCHING && random.nextInt(4) == 0) {
      Entry entry = pick(List.of(Entry.IMPATIENT, Entry.INTERRUPTED, Entry.FINALIZED));
      return call(entry, block(0, /* mayWait= */ false));
    }
    if (variant == Variant.ASYNC ? random.nextInt(3) > 0 : isObserved() && random.nextInt(8) == 0) {
      Entry entry = pick(List.of(Entry.ASYNC, Entry.STOPPED, Entry.STOPPED, Entry.REJECTED));
      return call(entry, block(0, /* mayWait= */ true));
    }
    if (isObserved() && random.nextInt(16) == 0) {
      return call(Entry.RANKED, block(0, /* mayWait= */ true));
    }
    return switch (random.nextInt(16)) {
      case 0 -> call(Entry.SNAPSHOT, slowReads());
      case 1 -> call(Entry.ORDINARY, Step.sequence(List.of(slowReads(), Step.of(access()))));
      case 2 -> call(Entry.IRREVOCABLE, block(0, /* mayWait= */ false));
      case 3, 4 -> call(Entry.FINALIZED, block(0, /* mayWait= */ true));
      case 5 -> call(pick(List.of(Entry.VETOED, Entry.TIMED)), block(0, /* mayWait= */ true));
      case 6 -> call(Entry.SURVEY, survey());
      default -> call(Entry.ORDINARY, block(0, /* mayWait= */ true));
    };
  }

  private boolean isObserved() {
    return variant == Variant.LISTENERS || variant == Variant.INVARIANTS;
  }

  private static Consumer<Client> call(Entry entry, Step body) {
    return client -> client.call(entry, body);
  }

  /** A call for a thread that does little else than read, and now and then writes. */
  Consumer<Client> surveyCall() {
    return call(Entry.SURVEY, survey());
  }

  private Step survey() {
    Step last = random.nextInt(30) == 0 ? Step.of(access()) : Step.of(read());
    return Step.sequence(List.of(Step.of(read()), maybePause(), SURVEY, last));
  }

  /** Gets, sets and adds on up to four variables. */
  private Step small() {
    List<Step> steps = new ArrayList<>();
    for (int count = random.nextInt(1, 5); count > 0; count--) {
      Space space = spaces.stream().filter(SCALARS::contains).findFirst().orElse(Space.NUMBER);
      Verb update = space == Space.NUMBER ? Verb.ADD : Verb.SWAP;
      Verb verb = pick(List.of(Verb.GET, Verb.GET, Verb.SWAP, Verb.SET, update));
      steps.add(Step.of(new Access(verb, space, hotIndex(space), value())));
      steps.add(maybePause());
    }
    return Step.sequence(steps);
  }

  /** Slow enough to keep losing until it has a rank. */
  private Step slowReads() {
    return Step.sequence(
        List.of(Step.of(read()), Step.PAUSE, Step.of(read()), Step.PAUSE, Step.of(read())));
  }

  private Step block(int depth, boolean mayWait) {
    return Step.sequence(
        Stream.generate(() -> step(depth, mayWait)).limit(random.nextInt(1, 7 - depth)).toList());
  }

  private Step step(int depth, boolean mayWait) {
    int inner = depth + 1;
    if (variant == Variant.POOL && depth == 0 && random.nextInt(40) == 0) {
      return Step.sequence(List.of(Step.CHURN, Step.nested(block(inner, mayWait))));
    }
    if (variant == Variant.CATCHING && random.nextBoolean()) {
      return catching();
    }
    if (isObserved() && random.nextInt(12) == 0) {
      Space space = pick(spaces);
      return Step.of(space.isMap() ? access(space, pick(Memory.COMPOUND_MAP_VERBS)) : access());
    }
    return switch (random.nextInt(depth < MAX_DEPTH ? 0 : 4, 28)) {
      case 0 -> Step.nested(block(inner, mayWait));
      case 1 -> Step.nested(Step.sequence(List.of(block(inner, mayWait), Step.THROW)));
      case 2 -> Step.reused(block(inner, mayWait));
      case 3 ->
          Step.orElse(
              Step.sequence(List.of(block(inner, /* mayWait= */ true), Step.awaitEven(read()))),
              block(inner, mayWait));
      case 4 -> mayWait ? Step.awaitEven(read()) : Step.PAUSE;
      case 5 -> random.nextInt(4) == 0 ? Step.THROW : Step.of(read());
      case 6 -> sweep();
      case 7, 8 -> Step.PAUSE;
      default -> Step.of(access());
    };
  }

  /** An access that may throw from an early callback, from a late one, or for another reason. */
  private Step catching() {
    Space space = pick(spaces);
    Access access =
        space.isMap() && random.nextInt(3) == 0
            ? access(space, pick(Memory.COMPOUND_MAP_VERBS))
            : access(space, pick(Memory.verbs(space)));
    int callbacks = pick(List.of(0, random.nextInt(8), random.nextInt(100), Integer.MAX_VALUE));
    Exception fault = random.nextBoolean() ? new Planted() : new Planted.Checked();
    return Step.catching(access, callbacks, fault);
  }

  /** Fills or empties a run of places, which grows the logs and splits or merges pages. */
  private Step sweep() {
    Space space = pick(spaces);
    if (space == Space.QUEUE) {
      return Step.of(access());
    }
    boolean empties = random.nextInt(3) == 0;
    int from = random.nextInt(space.size / 2);
    return Step.sequence(
        IntStream.rangeClosed(from, random.nextInt(from, space.size))
            .mapToObj(index -> Step.of(new Access(Verb.SWAP, space, index, empties ? 0 : value())))
            .toList());
  }

  private Access read() {
    Space space = pick(spaces);
    return access(space, pick(Memory.verbs(space).stream().filter(verb -> !verb.writes).toList()));
  }

  private Access access() {
    Space space = pick(spaces);
    return access(space, pick(Memory.verbs(space)));
  }

  /** Blind writes stay on hot places, where a read soon tells the checker their order. */
  private Access access(Space space, Verb verb) {
    boolean blind = verb.writes && verb != Verb.SWAP;
    int index = blind || random.nextInt(4) > 0 ? hotIndex(space) : random.nextInt(space.size);
    long argument =
        switch (verb) {
          case DERIVE -> hotIndex(space);
          case SWAP -> random.nextInt(3) == 0 ? 0 : value();
          default -> value();
        };
    return new Access(verb, space, index, argument);
  }

  private Step maybePause() {
    return random.nextInt(12) == 0 ? Step.PAUSE : Step.sequence(List.of());
  }

  private int hotIndex(Space space) {
    return random.nextInt(HOT_PLACES) * (space.size - 1) / (HOT_PLACES - 1);
  }

  private long value() {
    return random.nextInt(1, 100_000);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Stream<Step> readAll(Space space) {
    return IntStream.range(0, space.size).mapToObj(index -> Step.of(Access.get(space, index)));
  }
}
