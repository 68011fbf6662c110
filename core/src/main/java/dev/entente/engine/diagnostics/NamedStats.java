package dev.entente.engine.diagnostics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What all transactions of one name share. It is never dropped, so the names are limited. */
public final class NamedStats {
  private static final int MAX_NAMES = 1000;
  private static final String OVERFLOW = "(other)";

  private static final Map<String, NamedStats> BY_NAME = new ConcurrentHashMap<>();

  /** Also the lock for additions to {@link #BY_NAME}, so that each listener hears of each once. */
  private static final List<Consumer<? super String>> LISTENERS = new ArrayList<>();

  public final Counters counters = new Counters();
  private final String name;

  private NamedStats(String name) {
    this.name = name;
  }

  /** Returns the name's profile, or the one that all names beyond the limit share. */
  public static NamedStats of(String name) {
    NamedStats profile = find(name);
    return profile != null ? profile : add(name);
  }

  private static @Nullable NamedStats find(String name) {
    NamedStats profile = BY_NAME.get(name);
    return profile == null && BY_NAME.size() >= MAX_NAMES ? BY_NAME.get(OVERFLOW) : profile;
  }

  private static NamedStats add(String name) {
    NamedStats profile;
    List<Consumer<? super String>> listeners;
    synchronized (LISTENERS) {
      profile = find(name);
      if (profile != null) {
        return profile;
      }
      profile = new NamedStats(BY_NAME.size() < MAX_NAMES ? name : OVERFLOW);
      BY_NAME.put(profile.name, profile);
      listeners = List.copyOf(LISTENERS);
    }
    for (Consumer<? super String> listener : listeners) {
      listener.accept(profile.name);
    }
    return profile;
  }

  public static Map<String, NamedStats> all() {
    return Collections.unmodifiableMap(BY_NAME);
  }

  /** Tells the listener of every name so far, and then of each new one. */
  public static void addListener(Consumer<? super String> listener) {
    List<String> known;
    synchronized (LISTENERS) {
      LISTENERS.add(listener);
      known = List.copyOf(BY_NAME.keySet());
    }
    known.forEach(listener);
  }

  public static void removeListener(Consumer<? super String> listener) {
    synchronized (LISTENERS) {
      LISTENERS.remove(listener);
    }
  }

  /** Returns how often an event has happened under this name. */
  public long count(Event event) {
    return counters.sum(event);
  }
}
