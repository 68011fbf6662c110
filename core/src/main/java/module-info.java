/** Composable memory transactions. Start at {@link dev.entente.Stm}. */
module dev.entente {
  requires static jdk.jfr;
  requires static org.jspecify;

  exports dev.entente;
  exports dev.entente.collection;
  exports dev.entente.sync;
}
