package dev.entente.examples.docs;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.TStruct;
import org.junit.jupiter.api.Test;

/** The samples of docs/structs.md. {@link DocumentationTest} says how to add one. */
class StructSamplesTest {
  @Test
  void aWithdrawalChangesTheBalance() {
    // sample
    Account account = AccountStruct.of("Ann", 100, null);

    atomically(tx -> account.withdraw(tx, 30));
    // end sample

    assertThat(account).hasToString("Account[owner=Ann, balance=70, next=null]");
  }

  @Test
  void anIndexedStructHoldsWordsAndReferences() {
    // sample
    TStruct node = TStruct.of(1, 32); // one word, 32 references

    atomically(
        tx -> {
          node.setWord(tx, 0, node.getWord(tx, 0) | (1L << 5));
          node.setRef(tx, 5, "leaf");
        });
    // end sample

    assertThat(node.peekWord(0)).isEqualTo(32);
    assertThat(node.peekRef(5)).isEqualTo("leaf");
  }
}
