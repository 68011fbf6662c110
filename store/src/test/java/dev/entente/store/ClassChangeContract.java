package dev.entente.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.collection.TQueue;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Stored rows follow their classes from one release of a program to the next. */
abstract class ClassChangeContract extends StoreContract {
  record Old(String name) {}

  record Wider(String name, int age) {}

  record Renamed(String owner) {}

  private static final Codec<Renamed> RENAMING =
      Codec.json(Renamed.class)
          .upgrading(
              node -> {
                if (node instanceof ObjectNode object && object.has("name")) {
                  object.set("owner", object.remove("name"));
                }
                return node;
              });

  ClassChangeContract(Opener opener) {
    super(opener);
  }

  @BeforeEach
  void storeOldClasses() {
    store.variable("variable", Old.class, new Old("a"));
    store.map("people", Old.class, Old.class).asMap().put(new Old("a"), new Old("b"));
    store.set("members", Old.class).asSet().addAll(List.of(new Old("a"), new Old("b")));
    TQueue<Old> line = store.queue("line", Old.class);
    line.asQueue().addAll(Stream.of("a", "b", "c", "d").map(Old::new).toList());
    line.asQueue().removeAll(List.of(new Old("a"), new Old("c")));
    reopen();
  }

  @Test
  void keyWithANewFieldCanBeChangedAndRemoved() {
    store.map("people", Wider.class, Wider.class).asMap().put(new Wider("a", 0), new Wider("c", 1));
    store.set("members", Wider.class).asSet().remove(new Wider("a", 0));

    reopen();
    assertThat(store.map("people", Wider.class, Wider.class).asMap())
        .isEqualTo(Map.of(new Wider("a", 0), new Wider("c", 1)));
    assertThat(store.set("members", Wider.class).asSet()).containsExactly(new Wider("b", 0));
  }

  @Test
  void lostFieldIsNamedAndNothingIsLost() {
    assertThatThrownBy(() -> store.map("people", Old.class, Renamed.class))
        .isInstanceOf(StoreException.class)
        .hasMessageContainingAll("people", "name", "upgrad");

    assertThat(store.map("people", Old.class, Old.class).asMap())
        .isEqualTo(Map.of(new Old("a"), new Old("b")));
  }

  @Test
  void upgradeIsStoredAndThenNoLongerNeeded() {
    store.variable("variable", RENAMING, null);
    store.map("people", RENAMING, RENAMING);
    store.set("members", RENAMING);
    store.queue("line", RENAMING);

    reopen();
    int writes = gate.writes();
    assertThat(store.variable("variable", Renamed.class, null).peek()).isEqualTo(new Renamed("a"));
    assertThat(store.map("people", Renamed.class, Renamed.class).asMap())
        .isEqualTo(Map.of(new Renamed("a"), new Renamed("b")));
    assertThat(store.set("members", RENAMING).asSet())
        .containsOnly(new Renamed("a"), new Renamed("b"));
    assertThat(store.queue("line", Renamed.class).asQueue())
        .containsExactly(new Renamed("b"), new Renamed("d"));
    assertThat(gate.writes()).isEqualTo(writes);
  }

  @Test
  void upgradeThatMergesKeysIsRefusedAndStoresNothing() {
    Codec<Old> merging =
        Codec.json(Old.class).upgrading(node -> ((ObjectNode) node).put("name", "x"));
    assertThatThrownBy(() -> store.set("members", merging))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("members");

    reopen();
    assertThat(store.set("members", Old.class).asSet()).containsOnly(new Old("a"), new Old("b"));
  }
}
