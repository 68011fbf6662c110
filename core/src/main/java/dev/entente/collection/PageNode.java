package dev.entente.collection;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.Txn;
import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.predicate.PredicateCondition;
import dev.entente.engine.variable.MemberCell;
import dev.entente.engine.variable.Part;
import java.util.function.Predicate;

/**
 * One node of a {@link PageTree}: a variable that holds a page, in the group of the tree's nodes.
 */
final class PageNode extends MemberCell implements Part {
  /** Makes a node, given a cell that is a part of the map. */
  <G extends Cell & Part> PageNode(G group, Page initial) {
    super(group, initial);
  }

  Page get(Txn tx) {
    return Slots.cast(Reads.ref(Transaction.of(tx), this, WHOLE));
  }

  void set(Txn tx, Page page) {
    Writes.ref(Transaction.of(tx), this, WHOLE, page);
  }

  Page peek() {
    return Slots.cast(Slots.peekRef(this, WHOLE));
  }

  boolean test(Txn tx, Predicate<Page> predicate) {
    return PredicateCondition.of(this, predicate).answerIn(Transaction.of(tx));
  }

  @Override
  public Object whole() {
    return ((Part) group).whole();
  }

  @Override
  public String role() {
    return "";
  }
}
