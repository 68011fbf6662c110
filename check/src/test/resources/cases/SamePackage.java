package dev.entente;

import java.util.*;

class SamePackage {
  List<String> copy() {
    return new ArrayList<>();
  }

  void peek() {}

  void isNotMistakenForEntente(Txn tx, TVar<List<String>> variable) {
    copy().add("x");
    peek();
    variable.get(tx).add("x"); // TxnValueMutation
  }
}
