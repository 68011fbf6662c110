package dev.entente.benchmarks;

import dev.entente.benchmarks.durable.AccountsExperiment;
import dev.entente.benchmarks.durable.BacklogExperiment;
import dev.entente.benchmarks.durable.OpenExperiment;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Worker;
import dev.entente.benchmarks.lists.ListsExperiment;
import dev.entente.benchmarks.maps.MapExperiments;
import dev.entente.benchmarks.observers.ObserverExperiment;
import dev.entente.benchmarks.queues.QueueExperiment;
import dev.entente.benchmarks.router.RouterExperiment;
import dev.entente.benchmarks.sets.ModesExperiment;
import dev.entente.benchmarks.sets.SetExperiment;
import dev.entente.benchmarks.variables.LargeExperiment;
import dev.entente.benchmarks.variables.LongSumExperiment;
import dev.entente.benchmarks.variables.ThesisExperiment;
import dev.entente.benchmarks.variables.Workload;
import java.util.ArrayList;
import java.util.List;

/** The registry of experiments, and the entry point of their contenders' JVMs. */
final class Experiments {
  private Experiments() {}

  /** Every experiment, in the order of {@code --list}. */
  static List<Experiment> all() {
    List<Experiment> all = new ArrayList<>();
    all.addAll(Workload.experiments());
    all.addAll(LargeExperiment.all());
    all.addAll(ThesisExperiment.all());
    all.add(new LongSumExperiment());
    all.addAll(QueueExperiment.all());
    all.addAll(ObserverExperiment.all());
    all.add(new RouterExperiment());
    all.addAll(MapExperiments.all());
    all.add(new ListsExperiment());
    all.addAll(SetExperiment.all());
    all.addAll(ModesExperiment.all());
    all.addAll(AccountsExperiment.all());
    all.add(new OpenExperiment());
    all.add(new BacklogExperiment());
    return all;
  }

  public static void main(String[] arguments) {
    Worker.serve(all(), arguments);
  }
}
