package dev.entente.stress.checker;

import java.util.Locale;

/** One operation on one place. */
public record Access(Verb verb, Space space, int index, long argument) {
  public static Access get(Space space, int index) {
    return new Access(Verb.GET, space, index, 0);
  }

  @Override
  public String toString() {
    String place = "%s %s[%d]".formatted(verb, space, index).toLowerCase(Locale.ROOT);
    return verb.writes ? place + " " + argument : place;
  }
}
