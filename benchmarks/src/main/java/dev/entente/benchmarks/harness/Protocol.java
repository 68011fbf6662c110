package dev.entente.benchmarks.harness;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Map;

/**
 * The lines between a race and a contender's process.
 *
 * <p>The process prints an empty reply once its data is built. It then reads commands from standard
 * input, and prints one reply to each:
 *
 * <ul>
 *   <li>{@code run MILLIS}: take a turn; reply with {@code operations}, {@code nanos} and counters.
 *   <li>{@code settle}: collect garbage, so that the data is old, as a server's is.
 *   <li>{@code compilation}: reply with the {@code millis} that its JIT, if any, has taken so far.
 *   <li>{@code finish}: verify the state, reply with the figures, and exit.
 * </ul>
 *
 * <p>A reply is a line such as {@code @reply operations=640;nanos=2.1e7;reruns=3}. Other output is
 * passed on to the user. A process fails by exiting without a reply, with the reason on standard
 * error.
 */
final class Protocol {
  static final String RUN = "run ";
  static final String SETTLE = "settle";
  static final String COMPILATION = "compilation";
  static final String MILLIS = "millis";
  static final String FINISH = "finish";
  static final String REPLY = "@reply";

  private Protocol() {}

  static String format(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(value -> value.getKey() + "=" + value.getValue())
        .collect(joining(";", REPLY + " ", ""));
  }

  /** Parses a line with a reply, which may follow an unfinished line of the JVM's own logging. */
  static Map<String, Double> parse(String line) {
    Map<String, Double> values = new HashMap<>();
    String body = line.substring(line.indexOf(REPLY) + REPLY.length());
    if (body.isBlank()) {
      return values;
    }
    for (String field : body.split(";", -1)) {
      int equals = field.indexOf('=');
      try {
        values.put(
            field.substring(0, equals).strip(), Double.parseDouble(field.substring(equals + 1)));
      } catch (IndexOutOfBoundsException | NumberFormatException e) {
        throw new RaceException("expected NAME=NUMBER in the reply: " + line, e);
      }
    }
    return values;
  }
}
