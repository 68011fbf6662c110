package dev.entente.store.sqlite;

import dev.entente.store.storage.Edit;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;

/** Applies a batch of edits as one transaction of SQLite's, and keeps the head in step with it. */
final class RowWriter {
  private static final String ROW = "collection = ? AND key = CAST(? AS TEXT)";

  private final PreparedStatement begin;
  private final PreparedStatement select;
  private final PreparedStatement upsert;
  private final PreparedStatement delete;
  private final PreparedStatement updateHead;
  private final PreparedStatement commit;

  /** The statements are closed with the connection. */
  RowWriter(Connection connection) throws SQLException {
    begin = connection.prepareStatement("BEGIN IMMEDIATE");
    select = connection.prepareStatement("SELECT checksum FROM entries WHERE " + ROW);
    upsert =
        connection.prepareStatement(
            """
            INSERT INTO entries VALUES (?, CAST(? AS TEXT), CAST(? AS TEXT), ?)
            ON CONFLICT DO UPDATE SET value = excluded.value, checksum = excluded.checksum""");
    delete = connection.prepareStatement("DELETE FROM entries WHERE " + ROW);
    updateHead = connection.prepareStatement("UPDATE head SET revision = ?, digest = ?");
    commit = connection.prepareStatement("COMMIT");
  }

  /** Returns the new head, once the batch is synced. */
  Head write(Head head, Collection<Edit> edits) throws SQLException {
    begin.executeUpdate();
    long digest = head.digest();
    for (Edit edit : edits) {
      digest -= oldChecksum(edit);
      byte[] value = edit.value();
      if (value != null) {
        digest += insert(upsert, edit.collection(), edit.key(), value);
      } else {
        bindRow(delete, edit.collection(), edit.key()).executeUpdate();
      }
    }
    updateHead.setLong(1, head.revision() + 1);
    updateHead.setLong(2, digest);
    updateHead.executeUpdate();
    commit.executeUpdate();
    return new Head(head.identity(), head.revision() + 1, digest);
  }

  private long oldChecksum(Edit edit) throws SQLException {
    try (ResultSet row = bindRow(select, edit.collection(), edit.key()).executeQuery()) {
      return row.next() ? row.getLong(1) : 0;
    }
  }

  /** Runs a statement that takes a whole row, and returns the row's checksum. */
  static long insert(PreparedStatement statement, int collection, byte[] key, byte[] value)
      throws SQLException {
    long checksum = Format.checksum(collection, key, value);
    bindRow(statement, collection, key).setBytes(3, value);
    statement.setLong(4, checksum);
    statement.executeUpdate();
    return checksum;
  }

  private static PreparedStatement bindRow(PreparedStatement statement, int collection, byte[] key)
      throws SQLException {
    statement.setInt(1, collection);
    statement.setBytes(2, key);
    return statement;
  }
}
