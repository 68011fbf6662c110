/** Composable memory transactions. Start at {@link dev.entente.Stm}. */
@SuppressWarnings("module") // the store is built after this module
module dev.entente {
  requires static jdk.jfr;
  requires static org.jspecify;

  exports dev.entente;
  exports dev.entente.base;
  exports dev.entente.collection;
  exports dev.entente.sync;

  // The seam at the commit, which is no API: see Observer.
  exports dev.entente.engine.cell to
      dev.entente.store;
  exports dev.entente.engine.kernel to
      dev.entente.store;
  exports dev.entente.engine.parts to
      dev.entente.store;
  exports dev.entente.engine.run to
      dev.entente.store;
  exports dev.entente.engine.support to
      dev.entente.store;
  exports dev.entente.engine.variable to
      dev.entente.store;
}
