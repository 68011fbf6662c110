package dev.entente.stress.lincheck;

import net.bytebuddy.agent.ByteBuddyAgent;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.jetbrains.lincheck.jvm.agent.InstrumentationMode;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;

/**
 * Runs Lincheck, with each number of runs multiplied by the property {@code lincheck.depth}.
 *
 * <p>Left alone, Lincheck rewrites the loaded classes before and after every check, which takes
 * longer than most checks do. Here they stay rewritten until a check needs another mode.
 */
public final class Checks {
  /** The tag of every test that uses this class. Those tests have a JVM to themselves. */
  public static final String TAG = "lincheck";

  private static final int DEPTH = Integer.getInteger("lincheck.depth", 1);
  private static final LincheckInstrumentation AGENT = attach();

  private static InstrumentationMode installed;

  private Checks() {}

  /** Tries so many interleavings of a scenario, those with the fewest thread switches first. */
  public static synchronized void explore(
      Class<?> type, ModelCheckingOptions options, ExecutionScenario scenario, int interleavings) {
    install(InstrumentationMode.MODEL_CHECKING);
    options.addCustomScenario(scenario);
    options.iterations(0).invocationsPerIteration(DEPTH * interleavings).check(type);
  }

  /** Runs each of the options' scenarios so many times on real threads. */
  static synchronized void stress(Class<?> type, StressOptions options, int runs) {
    install(InstrumentationMode.STRESS);
    options.invocationsPerIteration(DEPTH * runs).check(type);
  }

  private static void install(InstrumentationMode mode) {
    if (installed != mode) {
      if (installed != null) {
        AGENT.uninstall();
      }
      AGENT.install(mode);
      installed = mode;
    }
  }

  /** Lincheck leaves a statically attached agent to whoever attached it. */
  private static LincheckInstrumentation attach() {
    LincheckInstrumentation agent = LincheckInstrumentation.INSTANCE;
    agent.attachJavaAgentStatically(ByteBuddyAgent.install());
    return agent;
  }
}
