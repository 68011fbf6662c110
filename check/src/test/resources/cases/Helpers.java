package cases;

import dev.entente.*;
import java.io.*;
import java.util.*;

/** Helpers that change a parameter. HelperCallers has more of their callers. */
public class Helpers {
  StringBuilder log;

  interface Node {
    void describe(Txn tx, StringBuilder out);
  }

  record Leaf(TLong value) implements Node {
    @Override
    public void describe(Txn tx, StringBuilder out) {
      out.append(value.get(tx));
    }
  }

  record Branch(List<Node> children) implements Node {
    @Override
    public void describe(Txn tx, StringBuilder out) {
      out.append('(');
      children.forEach(child -> child.describe(tx, out));
    }
  }

  interface Sink {
    void write(Txn tx, StringBuilder out);
  }

  static class Stars implements Sink {
    @Override
    public void write(Txn tx, StringBuilder out) {
      out.append('*'); // TxnMutation
    }
  }

  void callers(Node node, Sink sink) {
    Stm.atomically(tx -> {
      StringBuilder text = new StringBuilder();
      own(tx, text, new ArrayList<>(), new int[1]);
      node.describe(tx, text);
      sometimesCaptured(tx, text);
      sometimesCaptured(tx, log);
      capturedElsewhere(tx, text);
      capturedOnlyOnce(tx, text);
      sink.write(tx, log);
      ping(tx, new PrintWriter(new StringWriter()));
    });
    Stm.snapshot(tx -> capturedOnlyOnce(tx, log));
  }

  public static void own(Txn tx, StringBuilder out, List<String> list, int[] array) {
    out.append("x");
    list.add("x");
    array[0]++;
    deeper(tx, out);
  }

  protected static void deeper(Txn tx, StringBuilder out) {
    out.append("x");
  }

  public void sometimesCaptured(Txn tx, StringBuilder out) {
    out.append("x"); // TxnMutation
  }

  private int capturedOnlyOnce(Txn tx, StringBuilder out) {
    return out.append("x").length();
  }

  static void ownElsewhere(Txn tx, StringBuilder out) {
    out.append("x");
  }

  static void capturedElsewhere(Txn tx, StringBuilder out) {
    out.append("x"); // TxnMutation
  }

  public static void valueElsewhere(Txn tx, List<String> out) {
    out.add("x"); // TxnValueMutation
  }

  public static void neverCalled(Txn tx, List<String> out) {
    out.add("x"); // TxnMutation
  }

  public void ping(Txn tx, PrintWriter out) {
    out.print("ping");
    pong(tx, out);
  }

  public void pong(Txn tx, PrintWriter out) {
    ping(tx, out);
  }
}
