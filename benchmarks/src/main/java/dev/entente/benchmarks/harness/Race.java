package dev.entente.benchmarks.harness;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** Runs contenders in turns: one works while the processes of all the others sleep. */
public final class Race {
  private final Launcher launcher;
  private final Schedule schedule;

  /** A contender's process and its measured turns. */
  private record Entry(Lane lane, List<Sample> samples) {}

  public Race(Launcher launcher, Schedule schedule) {
    this.launcher = launcher;
    this.schedule = schedule;
  }

  /**
   * Races some of an experiment's contenders, of which the first is the subject. On several threads
   * the subject also takes turns on one thread, in a further process, which gives its scaling.
   *
   * @throws RaceException if a contender fails
   */
  public Result run(Experiment experiment, List<Contender> contenders, Setting setting)
      throws InterruptedException {
    boolean scales = setting.threads() > 1 && experiment.fixedThreads().isEmpty();
    List<Entry> entries = new ArrayList<>();
    try {
      for (Contender contender : contenders) {
        entries.add(enter(experiment, contender, setting, ""));
      }
      if (scales) {
        entries.add(enter(experiment, contenders.get(0), setting.onOneThread(), " on one thread"));
      }
      List<String> unsettled = warmUp(entries.stream().map(Entry::lane).toList());
      measure(entries);
      List<Map<String, Double>> figures = finish(entries);

      List<Sample> subject = entries.get(0).samples();
      List<Result.Row> rows = new ArrayList<>();
      for (int i = 0; i < contenders.size(); i++) {
        rows.add(
            Result.Row.of(contenders.get(i), entries.get(i).samples(), subject, figures.get(i)));
      }
      Optional<Spread> scaling =
          scales
              ? Optional.of(Spread.ofRatios(subject, entries.get(contenders.size()).samples()))
              : Optional.empty();
      return new Result(experiment, setting, rows, scaling, unsettled);
    } finally {
      entries.forEach(entry -> entry.lane().close());
    }
  }

  private Entry enter(Experiment experiment, Contender contender, Setting setting, String suffix) {
    String name = experiment.name() + "/" + contender.name() + suffix;
    return new Entry(
        new Lane(name, launcher.command(experiment, contender, setting)), new ArrayList<>());
  }

  /** Returns the names of the lanes that did not settle. */
  private List<String> warmUp(List<Lane> lanes) throws InterruptedException {
    for (Lane lane : lanes) {
      lane.awaitReady();
    }
    List<String> unsettled = new ArrayList<>();
    for (Lane lane : lanes) {
      if (!WarmUp.run(lane, schedule.warmUp())) {
        unsettled.add(lane.name());
      }
    }
    return unsettled;
  }

  private void measure(List<Entry> entries) throws InterruptedException {
    List<Entry> order = new ArrayList<>(entries);
    Random random = new Random(0);
    long start = System.nanoTime();
    for (int round = 0; schedule.wantsMeasurement(round, since(start)); round++) {
      // Shuffled, so that nobody always follows a contender whose collector is still at work.
      Collections.shuffle(order, random);
      for (Entry entry : order) {
        entry.samples().add(entry.lane().run(schedule.measuredSlice(entries.size())));
      }
    }
  }

  private static List<Map<String, Double>> finish(List<Entry> entries) throws InterruptedException {
    List<Map<String, Double>> figures = new ArrayList<>();
    for (Entry entry : entries) {
      figures.add(entry.lane().finish());
    }
    for (Entry entry : entries) {
      entry.lane().awaitExit();
    }
    return figures;
  }

  private static Duration since(long start) {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
