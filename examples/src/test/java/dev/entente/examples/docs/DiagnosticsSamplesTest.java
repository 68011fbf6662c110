package dev.entente.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Transactor;
import dev.entente.collection.TMap;
import org.junit.jupiter.api.Test;

class DiagnosticsSamplesTest {
  @Test
  void namesShowInToStringAndInTheCounts() {
    // sample
    TLong revenue = TLong.of(0).named("revenue");
    TMap<String, Long> sold = TMap.<String, Long>create().named("sold");
    // end sample
    Account account = Stm.nameStruct(AccountStruct.of("Ann", 100, null), "ann");
    // sample
    Transactor refund = Stm.named("refund");

    refund.atomically(tx -> revenue.add(tx, -5));
    long commits = refund.stats().commits();
    // end sample
    assertThat(commits).isOne();
    assertThat(revenue).hasToString("revenue: TLong[-5]");
    assertThat(sold).hasToString("sold: TMap");
    assertThat(account.toString()).startsWith("ann: Account[");
  }
}
