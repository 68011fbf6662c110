package dev.entente.examples.exchange;

import static java.util.Comparator.comparingInt;

import dev.entente.Txn;
import dev.entente.collection.TSortedMap;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The open orders to buy, or those to sell: best price first, and then earliest first. */
final class BookSide {
  private record Priority(int price, long rank) {
    static Priority of(Order order) {
      return new Priority(order.price(), order.rank());
    }
  }

  private final TSortedMap<Priority, Order> orders;

  BookSide(Side side) {
    Comparator<Priority> cheapest = comparingInt(Priority::price);
    Comparator<Priority> best = side == Side.BUY ? cheapest.reversed() : cheapest;
    orders = TSortedMap.create(best.thenComparingLong(Priority::rank));
  }

  /** Returns the order that trades next, or null if there is none. */
  @Nullable Order best(Txn tx) {
    Map.Entry<Priority, Order> first = orders.firstEntry(tx);
    return first == null ? null : first.getValue();
  }

  /**
   * Puts an order behind the others at its price. Its rank follows from its neighbour's, because a
   * counter for the whole book would make all new orders conflict.
   */
  Order add(Txn tx, Request request, int shares) {
    Priority ahead = orders.floorKey(tx, new Priority(request.limit(), Long.MAX_VALUE));
    Order order = OrderStruct.of(request, ahead == null ? 0 : ahead.rank() + 1, shares);
    orders.put(tx, Priority.of(order), order);
    return order;
  }

  /** Takes shares off an open order, which leaves the book with its last one. */
  void reduce(Txn tx, Order order, int shares) {
    order.setRemaining(tx, order.remaining(tx) - shares);
    if (order.remaining(tx) == 0) {
      orders.remove(tx, Priority.of(order));
    }
  }

  List<Order> toList(Txn tx) {
    return orders.values(tx);
  }
}
