package dev.entente.model;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.InvariantException;
import dev.entente.Registration;
import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.TxnAction;
import dev.entente.support.Cell;
import dev.entente.support.Held;
import dev.entente.support.Hybrid;
import dev.entente.support.Kind;
import dev.entente.support.Rejected;
import dev.entente.support.Routed;
import dev.entente.support.Scalar;
import dev.entente.support.Staged;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs seeded random programs on the engine and on a sequential model, and compares them. */
class RandomProgramTest {
  private static final Step NOTHING = new Controls.Sequence(List.of());

  private final Trace trace = new Trace();
  private final AtomicInteger replays = new AtomicInteger();
  private final Staged staged = new Staged();
  private final List<Rule> rules = new ArrayList<>();
  private Random random;
  private List<Cell> cells;

  /** What a listener was told, and what the variable held at that moment. */
  private record Report(int cell, long before, long after, long visible) {}

  /** How a program ended, and the model after it. */
  private record Result(Ending ending, Model model) {}

  /** Runs a body through one of the entry points. */
  private interface Entry {
    void run(TxnAction<Rejected> body) throws Rejected;
  }

  /** Few cells make steps meet on one; many make the logs grow and the arrays span chunks. */
  @ParameterizedTest(name = "seed {0}: {1} cells of each kind, up to {2} steps a block")
  @CsvSource({"1, 1, 4, 4000", "2, 2, 10, 3000", "3, 8, 40, 1000", "4, 70, 200, 300"})
  void theEngineAgreesWithTheModel(long seed, int cellsPerKind, int maxSteps, int programCount) {
    programs(seed, cellsPerKind, maxSteps, false)
        .limit(programCount)
        .forEach(program -> compare(program, values(), Stm::atomically));
  }

  /** Left to itself, the engine would soon stop trying these bodies directly. */
  @Hybrid
  @ParameterizedTest(name = "seed {0}: {1} cells of each kind, up to {2} steps a block")
  @CsvSource({"10, 1, 4, 2000", "11, 3, 10, 1000"})
  void aDirectAttemptAgreesWithTheModel(
      long seed, int cellsPerKind, int maxSteps, int programCount) {
    Routed routed = new Routed();
    programs(seed, cellsPerKind, maxSteps, false)
        .limit(programCount)
        .forEach(program -> compare(program, values(), routed::directly));
    assertThat(Collections.frequency(routed.routes(), Routed.Route.LOGGED))
        .as("the hand-overs")
        .isBetween(programCount / 20, programCount - programCount / 20);
  }

  @Test
  void anIrrevocableBodyAgreesWithTheModel() {
    programs(5, 2, 8, false)
        .limit(1000)
        .forEach(
            program -> compare(program, values(), body -> irrevocably(Held.returningNull(body))));
  }

  @Test
  void aFinalizedBodyAgreesWithTheModelAndIsInvisibleToItsFinalizer() {
    programs(6, 2, 8, false)
        .limit(1000)
        .forEach(
            program -> {
              long[] before = values();
              compare(
                  program,
                  before,
                  body ->
                      atomicallyWith(
                          Held.returningNull(body),
                          result -> assertThat(values()).isEqualTo(before)));
            });
  }

  @Test
  void anAsynchronousCallAgreesWithTheModel() {
    ExecutorService executor = Executors.newSingleThreadExecutor();
    try {
      programs(12, 2, 8, false)
          .limit(1000)
          .forEach(program -> compare(program, values(), body -> runOn(executor, body)));
    } finally {
      executor.shutdownNow();
    }
  }

  @ParameterizedTest(name = "seed {0}: {1} cells of each kind, up to {2} steps a block")
  @CsvSource({"13, 1, 4, 1500", "14, 3, 10, 700"})
  void listenersHearOfJustTheWritesThatTheModelCommits(
      long seed, int cellsPerKind, int maxSteps, int programCount) {
    Stream<Step> programs = programs(seed, cellsPerKind, maxSteps, false).limit(programCount);
    int[] scalars =
        IntStream.range(0, cells.size()).filter(i -> cells.get(i) instanceof Scalar).toArray();
    List<Report> reports = new ArrayList<>();
    Arrays.stream(scalars).forEach(cell -> listen(cell, reports));
    programs.forEach(
        program -> {
          reports.clear();
          Model model = compare(program, values(), anyWritingEntry()).model();
          long[] after = model.values();
          assertThat(reports)
              .as(program::toString)
              .containsExactlyInAnyOrderElementsOf(
                  Arrays.stream(scalars)
                      .filter(model::isWritten)
                      .mapToObj(i -> new Report(i, model.committed(i), after[i], after[i]))
                      .toList());
        });
  }

  @ParameterizedTest(name = "seed {0}: {1} cells of each kind, up to {2} steps a block")
  @CsvSource({"15, 1, 4, 2000", "16, 3, 10, 1000"})
  void invariantsRefuseJustTheCommitsThatBreakThemInTheModel(
      long seed, int cellsPerKind, int maxSteps, int programCount) {
    Deque<Registration> registrations = new ArrayDeque<>();
    int refused = 0;
    for (Step program :
        programs(seed, cellsPerKind, maxSteps, false).limit(programCount).toList()) {
      if (random.nextInt(10) == 0) {
        registerARule().ifPresent(registrations::add);
      }
      if (rules.size() > 3) {
        registrations.remove().close();
        rules.remove(0);
      }
      if (compare(program, values(), anyWritingEntry()).ending() == Ending.REFUSED) {
        refused++;
      }
    }
    assertThat(refused).isBetween(programCount / 30, programCount / 2);
  }

  @Test
  void aSnapshotAgreesWithTheModelOfTheStateAtItsStart() {
    programs(7, 2, 8, true)
        .limit(500)
        .forEach(
            program -> {
              long[] before = values();
              compare(
                  program,
                  before,
                  body ->
                      snapshot(
                          Held.returningNull(
                              tx -> {
                                staged.meanwhile(settingAll(changed(before, cells.size())));
                                try {
                                  body.run(tx);
                                } finally {
                                  staged.meanwhile(settingAll(before));
                                }
                              })));
              atomically(settingAll(changed(before, cells.size())));
            });
  }

  @ParameterizedTest(name = "seed {0}: {1} cells of each kind, up to {2} steps a block")
  @CsvSource({"8, 1, 4, 700", "9, 3, 10, 700"})
  void aRerunThatReplaysBlocksAgreesWithTheModel(
      long seed, int cellsPerKind, int maxSteps, int programCount) {
    programs(seed, cellsPerKind, maxSteps, false)
        .limit(programCount)
        .forEach(
            program -> {
              long[] second = changed(values(), 2);
              long[] third = changed(second, 2);
              compare(program, third, body -> rerunOn(List.of(second, third), body));
            });
    assertThat(replays).hasValueGreaterThan(programCount / 10);
  }

  private Entry anyWritingEntry() {
    List<Entry> entries =
        List.of(
            Stm::atomically,
            body -> irrevocably(Held.returningNull(body)),
            body -> atomicallyWith(Held.returningNull(body), result -> {}),
            body -> runOn(Runnable::run, body));
    return entries.get(random.nextInt(entries.size()));
  }

  private static void runOn(Executor executor, TxnAction<Rejected> body) throws Rejected {
    try {
      Stm.atomicallyAsync(executor, Held.returningNull(body)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Rejected rejected) {
        throw rejected;
      }
      throw e.getCause() instanceof RuntimeException unchecked ? unchecked : e;
    }
  }

  @SuppressWarnings("unchecked") // every cell holds a Long
  private void listen(int cell, List<Report> reports) {
    BiConsumer<Long, Long> listener =
        (before, after) -> reports.add(new Report(cell, before, after, cells.get(cell).peek()));
    if (cells.get(cell).variable() instanceof TLong number) {
      number.onChange(Runnable::run, listener);
    } else {
      ((TVar<Long>) cells.get(cell).variable()).onChange(Runnable::run, listener);
    }
  }

  /** Draws a rule, which the engine must accept if and only if it holds now. */
  private Optional<Registration> registerARule() {
    int count = cells.size();
    Rule rule = new Rule(random.nextInt(count), random.nextInt(count), random.nextInt(count));
    Supplier<Registration> register =
        () -> Stm.invariant(rule.toString(), tx -> rule.holds(tx, cells));
    if (!rule.holds(values())) {
      assertThatThrownBy(register::get).isInstanceOf(InvariantException.class);
      return Optional.empty();
    }
    rules.add(rule);
    return Optional.of(register.get());
  }

  /** However a run of the body ends, a rival then commits the next state and so dooms it. */
  private void rerunOn(List<long[]> states, TxnAction<Rejected> body) throws Rejected {
    TLong tripwire = TLong.of(0);
    staged.atomically(
        tx -> {
          int run = (int) tripwire.get(tx);
          try {
            body.run(tx);
          } finally {
            if (run < states.size()) {
              staged.meanwhile(
                  rival -> {
                    settingAll(states.get(run)).run(rival);
                    tripwire.add(rival, 1);
                  });
              assertThat(tripwire.get(tx)).as("a read that must conflict").isEqualTo(run);
            }
          }
        });
    assertThat(tripwire.peek()).isEqualTo(states.size());
  }

  private Stream<Step> programs(long seed, int cellsPerKind, int maxSteps, boolean readOnly) {
    random = new Random(seed);
    cells =
        Arrays.stream(Kind.values()).flatMap(kind -> kind.cells(cellsPerKind).stream()).toList();
    return Stream.generate(new Programs(random, cells.size(), maxSteps, readOnly)::next);
  }

  /** Compares the body's last run with a model that starts from these values. */
  private Result compare(Step drawn, long[] start, Entry entry) {
    // No orElse can catch the retry of an action given to beforeCommit.
    Step program =
        Stream.of(drawn, new Controls.OrElse(drawn, NOTHING))
            .filter(step -> new Model(start).transaction(step, rules) != Ending.RETRY)
            .findFirst()
            .orElse(NOTHING);
    Model model = new Model(start);
    Ending expected = model.transaction(program, rules);

    Ending actual = Ending.NORMAL;
    try {
      entry.run(
          tx -> {
            trace.clear();
            program.run(tx, new Execution(cells, trace, replays));
          });
    } catch (Rejected e) {
      actual = Ending.EXCEPTION;
    } catch (UndeclaredThrowableException e) {
      assertThat(e).hasCauseInstanceOf(Rejected.class);
      actual = Ending.EXCEPTION;
    } catch (InvariantException e) {
      actual = Ending.REFUSED;
    }

    assertThat(actual).as(program::toString).isEqualTo(expected);
    assertThat(trace).as(program::toString).isEqualTo(model.finish());
    assertThat(values()).as(program::toString).isEqualTo(model.values());
    return new Result(expected, model);
  }

  /** Returns a copy with up to {@code most} values changed. */
  private long[] changed(long[] values, int most) {
    long[] copy = values.clone();
    for (int left = random.nextInt(most + 1); left > 0; left--) {
      copy[random.nextInt(copy.length)] = random.nextInt(-99, 100);
    }
    return copy;
  }

  private TxnAction<RuntimeException> settingAll(long[] values) {
    return tx -> IntStream.range(0, values.length).forEach(i -> cells.get(i).set(tx, values[i]));
  }

  private long[] values() {
    return cells.stream().mapToLong(Cell::peek).toArray();
  }
}
