package dev.entente.store.sqlite;

import dev.entente.store.storage.Edit;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** Applies a batch of edits as one transaction of SQLite's, and keeps the head in step with it. */
final class RowWriter {
  private static final String ROW = "collection = ? AND key = CAST(? AS TEXT)";

  /** One query serves this many rows, because the driver spends more on a query than on a row. */
  private static final int ROWS_PER_QUERY = 16;

  private final PreparedStatement begin;
  private final PreparedStatement selectOne;
  private final PreparedStatement selectMany;
  private final PreparedStatement upsert;
  private final PreparedStatement delete;
  private final PreparedStatement updateHead;
  private final PreparedStatement commit;
  private long changedBytes;

  /** The statements are closed with the connection. */
  RowWriter(Connection connection) throws SQLException {
    begin = connection.prepareStatement("BEGIN IMMEDIATE");
    selectOne = connection.prepareStatement(select(1));
    selectMany = connection.prepareStatement(select(ROWS_PER_QUERY));
    upsert =
        connection.prepareStatement(
            """
            INSERT INTO entries VALUES (?, CAST(? AS TEXT), CAST(? AS TEXT), ?)
            ON CONFLICT DO UPDATE SET value = excluded.value, checksum = excluded.checksum""");
    delete = connection.prepareStatement("DELETE FROM entries WHERE " + ROW);
    updateHead = connection.prepareStatement("UPDATE head SET revision = ?, digest = ?");
    commit = connection.prepareStatement("COMMIT");
  }

  private static String select(int rows) {
    return "SELECT sum(checksum), sum(octet_length(value)) FROM (VALUES "
        + String.join(", ", Collections.nCopies(rows, "(?, ?)"))
        + ") CROSS JOIN entries ON collection = column1 AND key = CAST(column2 AS TEXT)";
  }

  /** Returns a running total of the values' sizes, old and new, with a page for each row. */
  long changedBytes() {
    return changedBytes;
  }

  /** Returns the new head, once the batch is synced. */
  Head write(Head head, Collection<Edit> edits) throws SQLException {
    begin.executeUpdate();
    long digest = head.digest() - oldChecksums(List.copyOf(edits));
    for (Edit edit : edits) {
      byte[] value = edit.value();
      changedBytes += Format.PAGE_BYTES + (value == null ? 0 : value.length);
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

  private long oldChecksums(List<Edit> edits) throws SQLException {
    long sum = 0;
    for (int next = 0; next < edits.size(); ) {
      int rows = edits.size() - next >= ROWS_PER_QUERY ? ROWS_PER_QUERY : 1;
      PreparedStatement select = rows == 1 ? selectOne : selectMany;
      for (int i = 0; i < rows; i++) {
        Edit edit = edits.get(next++);
        select.setInt(2 * i + 1, edit.collection());
        select.setBytes(2 * i + 2, edit.key());
      }
      try (ResultSet totals = select.executeQuery()) {
        if (totals.next()) {
          sum += totals.getLong(1);
          changedBytes += totals.getLong(2);
        }
      }
    }
    return sum;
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
