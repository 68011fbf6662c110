package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.Txn;
import java.util.ArrayList;
import java.util.List;

/** Checks the invariants of a sorted map's tree. */
final class TreeShape {
  private final PageTree tree;
  private final int capacity;
  private final List<Object> keys = new ArrayList<>();

  private TreeShape(PageTree tree, int capacity) {
    this.tree = tree;
    this.capacity = capacity;
  }

  /** Fails the test unless the tree is sound, and returns its height. */
  static int check(TSortedMap<?, ?> map, int capacity) {
    return atomicallyGet(
        tx -> {
          TreeShape shape = new TreeShape(map.tree, capacity);
          Page root = map.tree.root.get(tx);
          shape.visit(tx, root, null, null, root.height == 0 ? 0 : 2);
          assertThat(shape.keys.size()).isEqualTo(map.size(tx));
          assertThat(shape.keys).isSortedAccordingTo(map.tree.order).doesNotHaveDuplicates();
          return root.height;
        });
  }

  private void visit(Txn tx, Page page, Object low, Object high, int minimum) {
    assertThat(page.lowFence).isSameAs(page.height == 0 ? low : null);
    assertThat(page.highFence).isSameAs(page.height == 0 ? high : null);
    if (page.lowFence != null) {
      assertThat(page.key(0)).as("a fence is a key that is present").isSameAs(low);
    }
    assertThat(page.size()).isBetween(minimum, capacity);
    for (int i = 0; i < page.size(); i++) {
      if (page.height == 0) {
        assertThat(page.covers(tree.order, page.key(i), /* below= */ false)).isTrue();
        keys.add(page.key(i));
      } else {
        Page child = page.child(i).get(tx);
        assertThat(child.height).isEqualTo(page.height - 1);
        Object next = i + 1 < page.size() ? page.key(i + 1) : high;
        visit(tx, child, i == 0 ? low : page.key(i), next, tree.minimum);
      }
    }
  }
}
