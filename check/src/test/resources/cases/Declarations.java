package cases;

import dev.entente.*;
import dev.entente.collection.*;
import java.util.*;
import java.util.concurrent.atomic.*;

class Declarations {
  TVar<ArrayList<String>> list; // TxnMutableType
  TVar<int[]> array; // TxnMutableType
  TArray<StringBuilder> builders; // TxnMutableType
  TMap<String, LinkedHashSet<String>> sets; // TxnMutableType
  List<TVar<AtomicLong>> nested; // TxnMutableType

  TVar<List<String>> immutable;
  TVar<? extends Number> number;
  TMap<String, TVar<String>> variables;
  TQueue<byte[]> handedOver;
  ArrayList<TVar<String>> plain;
  List<ArrayList<String>> notTransactional;

  @Struct
  interface Account {
    ArrayList<String> history(Txn tx); // TxnMutableType

    void setHistory(Txn tx, ArrayList<String> history);
  }

  <T> void locals(TVar<ArrayList<String>> declaredElsewhere, TVar<T> generic) {
    var inferred = TVar.of(new HashMap<String, String>()); // TxnMutableType
    TVar<T> alias = generic;
  }
}
