package dev.entente.collection;

import static dev.entente.Stm.atomicallyWith;
import static java.util.Objects.requireNonNull;

import dev.entente.Registration;
import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.CellChange;
import dev.entente.engine.listener.Listener;
import dev.entente.engine.run.Runner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns what commits do to a map's cells into {@link Change}s of its keys, for its listeners. */
final class MapChanges<K, V> {
  /** Lists the mappings in one of the map's cells. */
  interface Decoder {
    void forEach(Cell cell, @Nullable Object content, BiConsumer<Object, Object> action);
  }

  private final Cell group;
  private final Decoder decoder;

  /** Makes a map that tells keys apart as this one does. */
  private final Supplier<Map<Object, Change<K, V>>> byKey;

  MapChanges(Cell group, Decoder decoder, Supplier<Map<Object, Change<K, V>>> byKey) {
    this.group = group;
    this.decoder = decoder;
    this.byKey = byKey;
  }

  Registration listen(Executor executor, Consumer<? super List<Change<K, V>>> oneCommit) {
    Listener<List<Change<K, V>>> listener = listener(executor, oneCommit);
    Runner.outsideTransaction("onChange", listener::attach);
    return listener::close;
  }

  /** The listener is attached in a finalizer, while nobody can commit to what has been copied. */
  Registration follow(
      AbstractTMap<K, V> map, Executor executor, Consumer<? super List<Change<K, V>>> oneCommit) {
    Listener<List<Change<K, V>>> listener = listener(executor, oneCommit);
    Runner.outsideTransaction(
        "follow",
        () -> {
          atomicallyWith(
              tx ->
                  map.entries(tx).stream()
                      .map(entry -> new Change<K, V>(entry.getKey(), null, entry.getValue()))
                      .toList(),
              listener::attachAfter);
          listener.schedule();
        });
    return listener::close;
  }

  private Listener<List<Change<K, V>>> listener(
      Executor executor, Consumer<? super List<Change<K, V>>> oneCommit) {
    return new Listener<>(
        group,
        requireNonNull(executor, "executor"),
        this::translate,
        requireNonNull(oneCommit, "oneCommit"));
  }

  /** A key can move from cell to cell, so all the old mappings are listed before any new one. */
  @SuppressWarnings("ReferenceEquality") // an equal value is another value, as in a variable
  private @Nullable List<Change<K, V>> translate(List<CellChange> cells) {
    Map<Object, Change<K, V>> changes = byKey.get();
    for (CellChange cell : cells) {
      decoder.forEach(
          cell.cell(), cell.before(), (key, value) -> changes.put(key, change(key, value, null)));
    }
    for (CellChange cell : cells) {
      decoder.forEach(
          cell.cell(),
          cell.after(),
          (key, value) ->
              changes.merge(
                  key, change(key, null, value), (old, now) -> change(key, old.before(), value)));
    }
    List<Change<K, V>> net = new ArrayList<>(changes.values());
    net.removeIf(change -> change.before() == change.after());
    return net.isEmpty() ? null : Collections.unmodifiableList(net);
  }

  private Change<K, V> change(Object key, @Nullable Object before, @Nullable Object after) {
    return new Change<>(
        Slots.<K>cast(key), Slots.<@Nullable V>cast(before), Slots.<@Nullable V>cast(after));
  }
}
