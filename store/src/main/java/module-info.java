/** Variables and collections that survive a crash. */
module dev.entente.store {
  requires transitive dev.entente;
  requires transitive tools.jackson.databind;
  requires java.sql;
  requires org.xerial.sqlitejdbc;
  requires static jdk.jfr;
  requires static transitive org.jspecify;

  exports dev.entente.store;
}
